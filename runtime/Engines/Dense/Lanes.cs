using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace TreeDp.Engines.Dense;

/// <summary>A vector of cells. <see cref="System.Numerics.Vector{T}"/> would do, but it has no shuffle.</summary>
internal unsafe interface ILanes<TSelf, TCell>
    where TSelf : unmanaged, ILanes<TSelf, TCell>
    where TCell : unmanaged
{
    static abstract TSelf All(TCell cell);

    static abstract TSelf Min(TSelf left, TSelf right);

    static abstract TSelf AddSaturated(TSelf left, TSelf right);

    static abstract TSelf Subtract(TSelf left, TSelf right);

    static abstract TSelf Add(TSelf left, TSelf right);

    static abstract TSelf Multiply(TSelf left, TSelf right);

    /// <summary>For doubles: a product plus a term, rounded once.</summary>
    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf term);

    /// <summary>The cells, but zero where the flag is.</summary>
    static abstract TSelf Where(TSelf cells, TSelf flags);

    /// <summary>Turns the number of a byte in a vector into the form that <see cref="Gather"/> wants.</summary>
    static virtual byte Place(long number) => (byte)number;

    /// <summary>
    /// Loads a vector, and takes each byte of the result from the place that <paramref name="places"/> has for it.
    /// </summary>
    static abstract TSelf Gather(TCell* cells, TSelf places);
}

/// <summary>For ARM and older x86.</summary>
internal readonly unsafe struct Lanes128<T>(Vector128<T> cells) : ILanes<Lanes128<T>, T>
    where T : unmanaged
{
    private readonly Vector128<T> cells = cells;

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> All(T cell) => new(Vector128.Create(cell));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> Min(Lanes128<T> left, Lanes128<T> right) => new(Vector128.Min(left.cells, right.cells));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> AddSaturated(Lanes128<T> left, Lanes128<T> right) =>
        new(
            sizeof(T) <= 2
                ? Vector128.AddSaturate(left.cells, right.cells)
                : left.cells + Vector128.Min(right.cells, ~left.cells));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> Subtract(Lanes128<T> left, Lanes128<T> right) => new(left.cells - right.cells);

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> Add(Lanes128<T> left, Lanes128<T> right) => new(left.cells + right.cells);

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> Multiply(Lanes128<T> left, Lanes128<T> right) => new(left.cells * right.cells);

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> MultiplyAdd(Lanes128<T> left, Lanes128<T> right, Lanes128<T> term) =>
        new(
            Vector128
                .FusedMultiplyAdd(left.cells.AsDouble(), right.cells.AsDouble(), term.cells.AsDouble())
                .As<double, T>());

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> Where(Lanes128<T> cells, Lanes128<T> flags) =>
        new(Vector128.AndNot(cells.cells, Vector128.IsZero(flags.cells)));

    [MethodImpl(Jit.Inline)]
    public static Lanes128<T> Gather(T* cells, Lanes128<T> places) =>
        new(Vector128.ShuffleNative(Vector128.Load((byte*)cells), places.cells.AsByte()).As<byte, T>());
}

/// <summary>For AVX2.</summary>
internal readonly unsafe struct Lanes256<T>(Vector256<T> cells) : ILanes<Lanes256<T>, T>
    where T : unmanaged
{
    private readonly Vector256<T> cells = cells;

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> All(T cell) => new(Vector256.Create(cell));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Min(Lanes256<T> left, Lanes256<T> right) => new(Vector256.Min(left.cells, right.cells));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> AddSaturated(Lanes256<T> left, Lanes256<T> right) =>
        new(
            sizeof(T) <= 2
                ? Vector256.AddSaturate(left.cells, right.cells)
                : left.cells + Vector256.Min(right.cells, ~left.cells));

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Subtract(Lanes256<T> left, Lanes256<T> right) => new(left.cells - right.cells);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Add(Lanes256<T> left, Lanes256<T> right) => new(left.cells + right.cells);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Multiply(Lanes256<T> left, Lanes256<T> right) => new(left.cells * right.cells);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> MultiplyAdd(Lanes256<T> left, Lanes256<T> right, Lanes256<T> term) =>
        new(
            Vector256
                .FusedMultiplyAdd(left.cells.AsDouble(), right.cells.AsDouble(), term.cells.AsDouble())
                .As<double, T>());

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Where(Lanes256<T> cells, Lanes256<T> flags) =>
        new(Vector256.AndNot(cells.cells, Vector256.IsZero(flags.cells)));

    /// <summary>
    /// AVX2 shuffles within halves, and gives zero for a place whose top bit is set: so that bit tells the half.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static byte Place(long number) => (byte)(Avx2.IsSupported ? number + 0x70 : number);

    [MethodImpl(Jit.Inline)]
    public static Lanes256<T> Gather(T* cells, Lanes256<T> places)
    {
        var bytes = places.cells.AsByte();
        if (!Avx2.IsSupported)
        {
            return new(Vector256.ShuffleNative(Vector256.Load((byte*)cells), bytes).As<byte, T>());
        }

        var low = Avx2.Shuffle(Avx2.BroadcastVector128ToVector256((byte*)cells), bytes);
        var high = Avx2.Shuffle(
            Avx2.BroadcastVector128ToVector256((byte*)cells + 16),
            bytes ^ Vector256.Create((byte)0x80));
        return new((low | high).As<byte, T>());
    }
}

/// <summary>For AVX-512 with byte shuffles.</summary>
internal readonly unsafe struct Lanes512<T>(Vector512<T> cells) : ILanes<Lanes512<T>, T>
    where T : unmanaged
{
    private readonly Vector512<T> cells = cells;

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> All(T cell) => new(Vector512.Create(cell));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> Min(Lanes512<T> left, Lanes512<T> right) => new(Vector512.Min(left.cells, right.cells));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> AddSaturated(Lanes512<T> left, Lanes512<T> right) =>
        new(
            sizeof(T) <= 2
                ? Vector512.AddSaturate(left.cells, right.cells)
                : left.cells + Vector512.Min(right.cells, ~left.cells));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> Subtract(Lanes512<T> left, Lanes512<T> right) => new(left.cells - right.cells);

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> Add(Lanes512<T> left, Lanes512<T> right) => new(left.cells + right.cells);

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> Multiply(Lanes512<T> left, Lanes512<T> right) => new(left.cells * right.cells);

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> MultiplyAdd(Lanes512<T> left, Lanes512<T> right, Lanes512<T> term) =>
        new(
            Vector512
                .FusedMultiplyAdd(left.cells.AsDouble(), right.cells.AsDouble(), term.cells.AsDouble())
                .As<double, T>());

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> Where(Lanes512<T> cells, Lanes512<T> flags) =>
        new(Vector512.AndNot(cells.cells, Vector512.IsZero(flags.cells)));

    [MethodImpl(Jit.Inline)]
    public static Lanes512<T> Gather(T* cells, Lanes512<T> places) =>
        new(Vector512.ShuffleNative(Vector512.Load((byte*)cells), places.cells.AsByte()).As<byte, T>());
}
