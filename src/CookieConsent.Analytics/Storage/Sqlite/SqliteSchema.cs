namespace CookieConsent.Analytics.Storage.Sqlite;

/// <summary>The tables, and the steps that bring an older file up to date. A step that has been released never changes.</summary>
internal static class SqliteSchema
{
    public const string ExistsSql = "SELECT count(*) FROM sqlite_schema WHERE name = 'analytics_schema'";

    private static readonly string[] Steps =
    [
        """
        CREATE TABLE events (
            id BLOB NOT NULL, time INTEGER NOT NULL, status INTEGER NOT NULL, anonymous INTEGER NOT NULL,
            type TEXT NOT NULL, name TEXT, visitor TEXT, session TEXT, user_id TEXT,
            host TEXT, path TEXT, route TEXT, query TEXT, method TEXT, referrer TEXT, source TEXT,
            utm_source TEXT, utm_medium TEXT, utm_campaign TEXT, utm_term TEXT, utm_content TEXT,
            device TEXT, browser TEXT, os TEXT, language TEXT, country TEXT,
            ip_address TEXT, user_agent TEXT, properties TEXT
        );
        CREATE UNIQUE INDEX events_by_id ON events (id);
        CREATE INDEX events_by_time ON events (time);

        CREATE TABLE changes (hour INTEGER PRIMARY KEY, count INTEGER NOT NULL);

        CREATE TABLE documents (kind TEXT NOT NULL, key TEXT NOT NULL, content BLOB NOT NULL, PRIMARY KEY (kind, key));
        """,
    ];

    public static int Migrate(SqliteSession session)
    {
        if (VersionOf(session) < Steps.Length)
        {
            // Another process may have got there first, so the version is read again under the lock.
            session.InTransaction(() =>
            {
                session.Run("CREATE TABLE IF NOT EXISTS analytics_schema (version INTEGER PRIMARY KEY)");
                for (var version = VersionOf(session); version < Steps.Length; version++)
                {
                    session.RunScript(Steps[version]);
                    session.Run("INSERT INTO analytics_schema VALUES (?)", version + 1L);
                }
            });
        }

        return VersionOf(session) is var found && found <= Steps.Length
            ? found
            : throw new NewerSchemaException(found, Steps.Length);
    }

    private static int VersionOf(SqliteSession session) => session.Scalar(ExistsSql) == 0
        ? 0
        : (int)session.Scalar("SELECT max(version) FROM analytics_schema");
}
