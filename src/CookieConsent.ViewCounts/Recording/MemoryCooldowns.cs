using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using CookieConsent.Http;
using CookieConsent.ViewCounts.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Options;

namespace CookieConsent.ViewCounts.Recording;

/// <summary>
/// The cooldowns of visitors who have not been asked. Each is a hash and an end in a table of a fixed size. The hash's secret never
/// leaves the process, and the entity is part of the hash, so the table does not show which views are one person's.
/// </summary>
internal sealed class MemoryCooldowns : IDisposable
{
    /// <summary>How many neighbouring slots a hash may take.</summary>
    private const int Reach = 16;

    private const long MaxLength = TimeSpan.MillisecondsPerDay;

    private readonly byte[] _secret = RandomNumberGenerator.GetBytes(32);
    private readonly Lock _lock = new();
    private readonly (ulong Hash, long Until)[] _slots = [];
    private readonly ITimer? _sweeper;

    public MemoryCooldowns(IOptions<ViewCountOptions> options, TimeProvider time)
    {
        if (options.Value.CooldownBeforeConsent)
        {
            _slots = new (ulong, long)[options.Value.CooldownCapacity];

            // The timer must not keep the request alive that happens to create it.
            using var detached = ExecutionContext.SuppressFlow();
            var hour = TimeSpan.FromHours(1);
            _sweeper = time.CreateTimer(_ => Sweep(time.GetUtcNow().ToUnixTimeMilliseconds()), state: null, hour, hour);
        }
    }

    /// <summary>How many slots hold a hash.</summary>
    internal int Count => _slots.Count(slot => slot != default);

    /// <summary>What tells this client's views of the entity from others, or none if no cooldown applies.</summary>
    public ulong? HashOf(HttpContext context, PendingView view)
    {
        // Without an address, all who use the same browser would be one visitor.
        if (_slots.Length == 0 || view.CoolsUntil is null || ClientAddress.Of(context) is not { } address)
        {
            return null;
        }

        var (agent, key) = (context.Request.Headers.UserAgent.ToString(), Convert.ToString(view.Key, CultureInfo.InvariantCulture));
        string?[] parts = [address, agent, view.Tables.EntityType.Name, key, view.Collection];
        return BitConverter.ToUInt64(HMACSHA256.HashData(_secret, JsonSerializer.SerializeToUtf8Bytes(parts)));
    }

    /// <summary>Starts the view's cooldown. If there is no room, it takes the place of the one nearby that ends first.</summary>
    /// <returns><see langword="false"/> if an earlier one has not run out.</returns>
    public bool TryStart(ulong hash, PendingView view)
    {
        lock (_lock)
        {
            var target = SlotOf(hash, 0);
            for (var step = 0; step < Reach; step++)
            {
                var slot = SlotOf(hash, step);
                if (_slots[slot].Hash == hash && _slots[slot].Until > view.Time)
                {
                    return false;
                }

                target = _slots[slot].Until < _slots[target].Until ? slot : target;
            }

            if (EndOf(view) > view.Time)
            {
                _slots[target] = (hash, EndOf(view));
            }

            return true;
        }
    }

    /// <summary>Takes back the cooldown of a view that was not counted after all.</summary>
    public void Cancel(ulong hash, PendingView view)
    {
        lock (_lock)
        {
            for (var step = 0; step < Reach; step++)
            {
                ref var slot = ref _slots[SlotOf(hash, step)];
                slot = slot == (hash, EndOf(view)) ? default : slot;
            }
        }
    }

    public void Dispose() => _sweeper?.Dispose();

    private static long EndOf(PendingView view) => Math.Min(view.CoolsUntil!.Value, view.Time + MaxLength);

    private int SlotOf(ulong hash, int step) => ((int)(hash % (ulong)_slots.Length) + step) % _slots.Length;

    /// <summary>On a quiet site, nothing else would overwrite a hash that is no longer needed.</summary>
    private void Sweep(long now)
    {
        lock (_lock)
        {
            foreach (ref var slot in _slots.AsSpan())
            {
                slot = slot.Until <= now ? default : slot;
            }
        }
    }
}
