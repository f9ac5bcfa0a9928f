using TreeDp.Tool;
using TreeDp.Tool.Problems;

WarmUp.Parser(args);
return Cli.Run(args, Terminal.OfProcess());
