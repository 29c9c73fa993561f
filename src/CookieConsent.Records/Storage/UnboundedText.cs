using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Metadata.Internal;

namespace CookieConsent.Records.Storage;

/// <summary>Maps text of any length.</summary>
internal static class UnboundedText
{
    /// <summary>Said outright, so that an app's default length for strings does not apply.</summary>
    public static PropertyBuilder<T> IsUnbounded<T>(this PropertyBuilder<T> property)
    {
        // EF Core has no other way from a model under construction to its provider.
#pragma warning disable EF1001
        var providerLogs = (property.Metadata.DeclaringType.Model as Model)?.ScopedModelDependencies?.Logger.Definitions;
#pragma warning restore EF1001

        // Oracle's provider turns a length of -1 into varchar(max), which MySQL does not have.
        var provider = providerLogs?.GetType().Assembly.GetName().Name;
        return provider == "MySql.EntityFrameworkCore" ? property.HasColumnType("longtext") : property.HasMaxLength(-1);
    }
}
