using System.Runtime.InteropServices;

namespace CookieConsent.Analytics.Rollups;

/// <summary>The figures of one row of a panel.</summary>
internal record struct Measures(long Count, long Sessions, long Desktop, long Mobile)
{
    public static Measures operator +(Measures a, Measures b) => new(a.Count + b.Count, a.Sessions + b.Sessions, a.Desktop + b.Desktop, a.Mobile + b.Mobile);
}

/// <summary>The sums in a <see cref="Tally"/>. Their numbers are stored.</summary>
internal enum Total
{
    PageViews,
    MobilePageViews,
    Clicks,
    Events,
    ErrorPages,
    Sessions,
    Bounces,
    SessionMilliseconds,
    AnonymousVisitorDays,
    AnonymousSessions,
    SessionsWithoutView,
    EngagedSeconds,
    SessionsWithEngagedTime,
}

/// <summary>Figures that add up across days: the totals, and the rows of each panel.</summary>
internal sealed class Tally
{
    /// <summary>Panels beside those of <see cref="ReportDimension"/>. Their numbers are stored.</summary>
    public const int EventTypePanel = 29;
    public const int ConversionPanel = 30;
    public const int ChoicePanel = 31;
    public const int PanelCount = 32;

    /// <summary>What a panel keeps apart. Past it, the smallest rows become one, so that a flood of paths stays small.</summary>
    private const int MaxRows = 50_000;

    private readonly long[] _totals = new long[Enum.GetValues<Total>().Length];
    private readonly Dictionary<string, Measures>?[] _panels = new Dictionary<string, Measures>?[PanelCount];

    public ref long this[Total total] => ref _totals[(int)total];

    public Dictionary<string, Measures> Panel(int panel) => _panels[panel] ??= [];

    public void Add(int panel, string key, Measures measures)
    {
        var rows = Panel(panel);
        CollectionsMarshal.GetValueRefOrAddDefault(rows, key, out _) += measures;
        if (rows.Count > MaxRows * 2)
        {
            var smallest = rows.OrderByDescending(row => row.Value.Count).ThenBy(row => row.Key, StringComparer.Ordinal).Skip(MaxRows).ToList();
            smallest.ForEach(row => rows.Remove(row.Key));
            Add(panel, ReportRow.Other, smallest.Aggregate(default(Measures), (sum, row) => sum + row.Value));
        }
    }

    /// <summary>Takes the figures that an earlier release did not count from a new tally of the same events.</summary>
    public void AddMissing(Tally rebuilt)
    {
        this[Total.EngagedSeconds] = rebuilt[Total.EngagedSeconds];
        this[Total.SessionsWithEngagedTime] = rebuilt[Total.SessionsWithEngagedTime];
        for (var panel = 0; panel < PanelCount; panel++)
        {
            _panels[panel] ??= rebuilt._panels[panel];
        }
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write7BitEncodedInt(_totals.Length);
        Array.ForEach(_totals, writer.Write7BitEncodedInt64);
        foreach (var (panel, rows) in _panels.Index())
        {
            foreach (var (key, measures) in rows ?? [])
            {
                writer.Write((byte)panel);
                writer.Write(key);
                writer.Write7BitEncodedInt64(measures.Count);
                writer.Write7BitEncodedInt64(measures.Sessions);
                writer.Write7BitEncodedInt64(measures.Desktop);
                writer.Write7BitEncodedInt64(measures.Mobile);
            }
        }
    }

    /// <summary>Adds a tally that was written, and that takes up the rest of the reader.</summary>
    public void Merge(BinaryReader reader, bool withPanels)
    {
        var count = reader.Read7BitEncodedInt();
        for (var i = 0; i < count; i++)
        {
            _totals[i] += reader.Read7BitEncodedInt64();
        }

        while (withPanels && reader.BaseStream.Position < reader.BaseStream.Length)
        {
            var (panel, key) = (reader.ReadByte(), reader.ReadString());
            Add(panel, key, new(reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt64()));
        }
    }
}
