using TreeDp.Tool;

return Cli.Run(args, Terminal.OfProcess());
