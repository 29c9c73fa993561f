using CookieConsent.Analytics.Rollups;
using CookieConsent.Logging;
using Npgsql;

namespace CookieConsent.Analytics.PostgreSql;

/// <summary>The connections to one schema, which is made or migrated before the first is handed out.</summary>
internal sealed class PostgreSqlDatabase : IDisposable
{
    private readonly NpgsqlDataSource _source;
    private readonly bool _ownsSource;
    private volatile bool _isMigrated;

    /// <exception cref="ArgumentException">The schema's name is not a plain one.</exception>
    public PostgreSqlDatabase(NpgsqlDataSource source, string schema, bool ownsSource)
    {
        (_source, _ownsSource) = (source, ownsSource);
        SchemaName = schema?.Trim().ToLowerInvariant() is { Length: > 0 and < 64 } name && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
            ? name
            : throw new ArgumentException($"the schema '{LogText.Safe(schema ?? "")}' must be 1 to 63 letters, digits or '_'.");

        var settings = new NpgsqlConnectionStringBuilder(source.ConnectionString);
        Description = $"PostgreSQL at {settings.Host}:{settings.Port}, database {settings.Database}, schema {SchemaName}, as {settings.Username}";
    }

    public string SchemaName { get; }

    /// <summary>The schema as it stands in SQL.</summary>
    public string Schema => $"\"{SchemaName}\"";

    public string Description { get; }

    /// <summary>The key of one of this schema's advisory locks.</summary>
    public long LockKey(string purpose) => (long)StableHash.Of($"CookieConsent {SchemaName} {purpose}");

    public async Task<NpgsqlConnection> OpenAsync(CancellationToken cancellation)
    {
        if (!_isMigrated)
        {
            await MigrateAsync(cancellation);
        }

        return await _source.OpenConnectionAsync(cancellation);
    }

    public async Task<bool> ExistsAsync(CancellationToken cancellation)
    {
        await using var connection = await _source.OpenConnectionAsync(cancellation);
        return await PostgreSqlSchema.VersionAsync(this, connection, cancellation) > 0;
    }

    public async Task<int> MigrateAsync(CancellationToken cancellation)
    {
        await using var connection = await _source.OpenConnectionAsync(cancellation);
        var version = await PostgreSqlSchema.MigrateAsync(this, connection, cancellation);
        _isMigrated = true;
        return version;
    }

    /// <summary>After a restart every pooled connection is dead, and the tables may be gone.</summary>
    public void Forget()
    {
        _isMigrated = false;
        if (_ownsSource)
        {
            _source.Clear();
        }
    }

    public void Dispose()
    {
        if (_ownsSource)
        {
            _source.Dispose();
        }
    }
}
