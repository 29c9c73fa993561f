using System.Runtime.CompilerServices;

namespace CookieConsent.Analytics.Rollups;

/// <summary>The dimensions that describe whole sessions.</summary>
internal static class SessionDimensions
{
    /// <summary>Those before <see cref="ReportDimension.Page"/>, and <see cref="ReportDimension.Screen"/>.</summary>
    public const int Count = (int)ReportDimension.Page + 1;

    private const int ScreenSlot = Count - 1;

    public static bool DescribesSession(this ReportDimension dimension) => dimension is < ReportDimension.Page or ReportDimension.Screen;

    /// <summary>Its place in <see cref="SessionTexts"/>.</summary>
    public static int Slot(this ReportDimension dimension) => dimension == ReportDimension.Screen ? ScreenSlot : (int)dimension;

    public static int PanelOf(int slot) => slot == ScreenSlot ? (int)ReportDimension.Screen : slot;
}

/// <summary>A session's value for each dimension that describes whole sessions, by its slot.</summary>
[InlineArray(SessionDimensions.Count)]
internal struct SessionTexts
{
    private int _first;
}
