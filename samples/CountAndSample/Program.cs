// A maze is a spanning tree of its rooms. How many are there, and what does a random one look like?
using TreeDp;

const int Rows = 6,
    Columns = 16;

var rooms = (
    from row in Enumerable.Range(0, Rows)
    from column in Enumerable.Range(0, Columns)
    select (Row: row, Column: column)
).ToList();
var walls = rooms
    .Where(room => room.Row > 0)
    .Select(room => (room, (room.Row - 1, room.Column)))
    .Concat(rooms.Where(room => room.Column > 0).Select(room => (room, (room.Row, room.Column - 1))));
var house = Graph.FromEdges(rooms, walls);

Console.WriteLine($"There are {Maze.Count(house)} mazes of {Rows} by {Columns} rooms.");
Console.WriteLine("Each was as likely to be drawn as this one:");

// With a seed, such as new Random(7), the draws repeat.
var doors = Maze.Sample(house, Random.Shared).First().Door;

foreach (var row in rooms.Chunk(Columns))
{
    Console.WriteLine(
        string.Concat(row.Select(room => doors.Contains((room, (room.Row - 1, room.Column))) ? "+   " : "+---")) + "+");
    Console.WriteLine(
        string.Concat(row.Select(room => doors.Contains((room, (room.Row, room.Column - 1))) ? "    " : "|   ")) + "|");
}

Console.WriteLine(string.Concat(Enumerable.Repeat("+---", Columns)) + "+");

[MsoProblem("exists connected forest edges Door: forall x: exists y: Door(x, y)")]
static partial class Maze;
