using System.Diagnostics.CodeAnalysis;
using Microsoft.EntityFrameworkCore;

namespace CookieConsent.Records.Storage;

/// <summary>The queries, in forms that every relational provider translates.</summary>
internal static class RecordQueries
{
    public const int PageSize = 1000;

    public static IQueryable<ConsentRecord> Matching(DbContext db, ConsentRecordFilter filter)
    {
        if (filter.UserId is { } userId)
        {
            var consentIds = ConsentIdsOf(db, userId);
            return All(db).Where(record => record.UserId == userId || (record.ConsentId != null && consentIds.Contains(record.ConsentId)));
        }

        return filter.ConsentId is { } consentId ? All(db).Where(record => record.ConsentId == consentId) : All(db);
    }

    public static IQueryable<string> ConsentIdsOf(DbContext db, string userId) =>
        All(db).Where(record => record.UserId == userId && record.ConsentId != null).Select(record => record.ConsentId!);

    public static IQueryable<ConsentRecord> OfUserOrIds(DbContext db, string? userId, List<string> consentIds) =>
        All(db).Where(record => (userId != null && record.UserId == userId) || consentIds.Contains(record.ConsentId!));

    [SuppressMessage("Globalization", "CA1309", Justification = "The database compares, in the collation that it orders by.")]
    [SuppressMessage("Globalization", "CA1310", Justification = "EF Core translates only this overload.")]
    public static IQueryable<ConsentRecord> PageAfter(IQueryable<ConsentRecord> records, ConsentRecord? last)
    {
        if (last is not null)
        {
            records = records.Where(record => record.Time >= last.Time && (record.Time > last.Time || string.Compare(record.Id, last.Id) > 0));
        }

        return records.OrderBy(record => record.Time).ThenBy(record => record.Id).Take(PageSize);
    }

    public static IQueryable<string> IdsOlderThan(DbContext db, DateTimeOffset cutoff) =>
        PageAfter(All(db).Where(record => record.Time < cutoff), last: null).Select(record => record.Id);

    public static IQueryable<ConsentRecord> WithIds(DbContext db, List<string> ids) => All(db).Where(record => ids.Contains(record.Id));

    public static IQueryable<ConsentRecord> LatestBefore(DbContext db, ConsentRecord next) =>
        All(db).Where(record => record.ConsentId == next.ConsentId && record.Time <= next.Time).OrderByDescending(record => record.Time);

    private static IQueryable<ConsentRecord> All(DbContext db) => db.Set<ConsentRecord>().AsNoTracking();
}
