using System.Linq.Expressions;
using CookieConsent.Tracking.Time;
using Microsoft.EntityFrameworkCore.Query;

namespace CookieConsent.ViewCounts.Storage;

/// <summary>Finds the day of an instant in SQL, by arithmetic alone. Databases differ in which time zones they know, if any.</summary>
internal static class LocalDays
{
    private const long Day = TimeSpan.MillisecondsPerDay;

    /// <summary>Gives the same number for all rows of one day. It holds for the days from the first to the last.</summary>
    public static Expression<Func<TRow, long>> GroupKey<TRow>(
        Expression<Func<TRow, long>> time, ZoneCalendar calendar, DateOnly first, DateOnly last)
    {
        // A shift moves a day's start to a multiple of 24 hours. A day with a clock change takes the next day's shift from
        // its middle on, so that both of its ends fall in place.
        var end = calendar.StartOf(last.AddDays(1));
        Expression shift = Expression.Constant(((last.DayNumber + 1) * Day) - end);
        for (var number = last.DayNumber; number >= first.DayNumber; number--)
        {
            var start = calendar.StartOf(DateOnly.FromDayNumber(number));
            if (end - start != Day)
            {
                var isEarlier = Expression.LessThan(time.Body, Expression.Constant((start + end) / 2));
                shift = Expression.Condition(isEarlier, Expression.Constant((number * Day) - start), shift);
            }

            end = start;
        }

        // MySQL's division keeps the fraction.
        Expression<Func<long, long>> midnight = local => local - (local % Day);
        var key = ReplacingExpressionVisitor.Replace(midnight.Parameters[0], Expression.Add(time.Body, shift), midnight.Body);
        return Expression.Lambda<Func<TRow, long>>(key, time.Parameters);
    }

    /// <summary>The day that a <see cref="GroupKey"/> stands for.</summary>
    public static DateOnly DayOf(long groupKey) => DateOnly.FromDayNumber((int)(groupKey / Day));
}
