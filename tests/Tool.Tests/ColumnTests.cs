using System.Xml.Linq;

namespace TreeDp.Tool.Tests;

/// <summary>Columns of the user's own tables, from the command line to the table that is written back.</summary>
public class ColumnTests : Workspace
{
    private const string AllEdges = "max edges F: forall x, y: E(x, y) -> F(x, y)";
    private const string Roads = "source,target,km\na,b,0.1\nc,b,0.2\nc,d,4\n";
    private const string Towns =
        "name,cost,source,x,y\na,1.5,yes,0,0\nb,10,no,10,0\nc,0.25,0,10,5\nd,7,,0,5\nz,1,false,5,9\n";

    [Theory]
    [InlineData("S=@cost", "1.75")]
    [InlineData("S=2.5", "5")]
    [InlineData("S=1", "2")]
    public void Weights_come_from_a_column_or_a_number(string weights, string value) =>
        Assert.Equal(value, ValueOf(Solve("vertex-cover", "--weights", weights)));

    [Fact]
    public void Fractions_add_up_exactly() =>
        Assert.Equal("0.3", ValueOf(Run("solve", "--formula", AllEdges, Write("g", "a b 0.1\nb c 0.2"), "--json")));

    [Fact]
    public void A_column_fills_the_given_that_its_arity_asks_for() =>
        Assert.Equal(
            """["a","c"]""",
            Solve(
                    "--formula",
                    "given T, Arc/2: min S: forall x: T(x) -> S(x); forall x, y: E(x, y) & Arc(x, y) -> S(x)",
                    "--given",
                    "T=@source",
                    "--given",
                    "Arc=@arcs")
                .Set("S"));

    [Theory]
    [InlineData("min", "6")]
    [InlineData("max", "7.5")]
    [InlineData("sum", "9.5")]
    public void Parallel_edges_get_what_the_option_says(string rule, string value)
    {
        string[] args = ["solve", "--formula", AllEdges, Write("g", "from,to,km\na,b,2\nb,c,4\nb,a,3.5"), "--json"];

        Assert.Equal(value, ValueOf(Run([.. args, "--parallel", rule])));
        Assert.Matches(@"g, line 4: The edge \(b, a\) .* --parallel min, max or sum", Run(args).Error);
        Assert.Equal("2", ValueOf(Run([.. args, "--weights", "F=1"])));
    }

    [Fact]
    public void An_unknown_column_gets_the_list_of_those_that_exist() =>
        Assert.EndsWith(
            "The vertices have no column 'price'. They have 'cost', 'source', 'x', 'y'. The edges have 'km'.\n",
            Solve("vertex-cover", "--weights", "S=@price").Error);

    [Fact]
    public void Info_shows_how_each_file_is_read_and_goes_on_after_a_bad_one()
    {
        var run = Run("info", Write("bad", "p tw 2 1"), Write("g.csv", Roads + "d,C,x\nd,c,5\ny,z,1"));

        Assert.Equal(2, run.Code);
        Assert.Contains("bad, line 1: Line 1 promises 1 edges", run.Error);
        Assert.Equal(
            """
            g.csv
              format          edge-list
              vertices        7
              edges           5 (1 listed again)
              components      2
              width           at most 1
              vertex columns  none
              edge columns    km: text, the default weight, differs between parallel edges
              doubts          g.csv, line 5: 'C' and 'c' are different vertices, though they differ only in letter case.
                              g.csv, line 5: The km 'x' is not a number.

            """,
            run.Out);
    }

    [Fact]
    public void The_format_option_settles_a_file_that_fits_two()
    {
        string ring = Write("ring", "4 4\n2 4\n1 3\n2 4\n1 3\n");

        Assert.Contains("--format metis or --format edge-list", Run("info", ring).Error);
        Assert.Equal(4, Run("info", ring, "--format", "metis", "--json").Json.GetProperty("edges").GetInt32());
        Assert.Contains("--format takes one of", Run("info", ring, "--format", "metric").Error);
    }

    [Fact]
    public void A_solution_is_written_as_a_table_that_joins_to_the_users()
    {
        Solve("vertex-cover", "--weights", "S=@cost", "--output", At("sites.csv"));
        Solve("matching", "--output", At("pairs.csv"));

        Assert.Equal("name,S\na,1\nb,0\nc,1\nd,0\nz,0\n", File.ReadAllText(At("sites.csv")));
        Assert.Equal("source,target,M\na,b,1\nc,b,0\nc,d,1\n", File.ReadAllText(At("pairs.csv")));
    }

    [Fact]
    public void A_name_stays_text_in_a_spreadsheet()
    {
        string graph = Write("g.csv", "from,to\n=A1,-5\n=A1,@x\n=A1,\"+1,2\"\n=A1,-1+1");

        Run("solve", "vertex-cover", graph, "--output", At("out.csv"));

        Assert.Equal("name,S\n'=A1,1\n-5,0\n'@x,0\n\"'+1,2\",0\n'-1+1,0\n", File.ReadAllText(At("out.csv")));
    }

    [Fact]
    public void An_input_is_never_overwritten()
    {
        Assert.Contains("would overwrite towns.csv", Solve("vertex-cover", "--output", At("towns.csv")).Error);
        Assert.Equal(Towns, File.ReadAllText(At("towns.csv")));
    }

    [Fact]
    public void A_drawing_keeps_the_files_coordinates_with_north_up()
    {
        Solve("vertex-cover", "--draw", At("map.svg"));

        var spots = XDocument
            .Load(At("map.svg"))
            .Descendants()
            .Where(element => element.Name.LocalName == "circle")
            .Where(circle => circle.Value.Length > 0)
            .ToDictionary(
                circle => circle.Value[0],
                circle => (X: (double)circle.Attribute("cx")!, Y: (double)circle.Attribute("cy")!));
        Assert.Equal((spots['b'].X, spots['d'].Y), spots['c']);
        Assert.Equal(2, (spots['b'].X - spots['a'].X) / (spots['a'].Y - spots['d'].Y), precision: 2);
    }

    private static string ValueOf(Outcome run) => run.Json.GetProperty("value").GetRawText();

    private Outcome Solve(params string[] args) =>
        Run(["solve", .. args, Write("roads.csv", Roads), "--vertices", Write("towns.csv", Towns), "--json"]);
}
