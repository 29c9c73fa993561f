using System.Net;
using System.Text;

namespace CookieConsent.Tracking.Tests.Countries;

/// <summary>Writes an MMDB file with a few networks: a binary tree of 24-bit records, then the data, then the metadata.</summary>
internal static class TinyDatabase
{
    public static byte[] Country(string code) => Map(("country", Map(("iso_code", Text(code)))));

    public static byte[] Text(string text) => [(byte)(0x40 | text.Length), .. Encoding.ASCII.GetBytes(text)];

    public static byte[] Map(params (string Key, byte[] Value)[] entries) =>
        [(byte)(0xE0 | entries.Length), .. entries.SelectMany(entry => Text(entry.Key).Concat(entry.Value))];

    public static byte[] Of(int ipVersion, params (string Network, byte[] Record)[] entries)
    {
        // While the tree grows, 0 is an empty branch, and a negative number is the complement of an offset in the data.
        List<int[]> nodes = [new int[2]];
        List<byte> data = [];
        foreach (var (text, record) in entries)
        {
            var network = IPNetwork.Parse(text);
            var address = network.BaseAddress.GetAddressBytes();
            var bits = string.Concat(address.Select(part => $"{part:b8}"))[..network.PrefixLength];
            var path = (ipVersion == 6 && address.Length == 4 ? new string('0', 96) : "") + bits;
            var node = nodes[0];
            foreach (var side in path[..^1].Select(bit => bit - '0'))
            {
                if (node[side] == 0)
                {
                    node[side] = nodes.Count;
                    nodes.Add(new int[2]);
                }

                node = nodes[node[side]];
            }

            node[path[^1] - '0'] = ~data.Count;
            data.AddRange(record);
        }

        var tree = nodes.SelectMany(node => node)
            .Select(branch => branch switch { 0 => nodes.Count, < 0 => nodes.Count + 16 + ~branch, _ => branch })
            .SelectMany(branch => new[] { (byte)(branch >> 16), (byte)(branch >> 8), (byte)branch });
        return [.. tree, .. new byte[16], .. data, 0xAB, 0xCD, 0xEF, .. "MaxMind.com"u8, .. Metadata(ipVersion, nodes.Count)];
    }

    private static byte[] Metadata(int ipVersion, int nodes) => Map(
        ("binary_format_major_version", [0xA1, 2]),
        ("binary_format_minor_version", [0xA0]),
        ("build_epoch", [0x01, 0x02, 1]),
        ("database_type", Text("Test")),
        ("description", Map()),
        ("ip_version", [0xA1, (byte)ipVersion]),
        ("languages", [0x00, 0x04]),
        ("node_count", [0xC2, (byte)(nodes >> 8), (byte)nodes]),
        ("record_size", [0xA1, 24]));
}
