namespace CookieConsent.TestSupport;

/// <summary>The files of one small server that listens on loopback only.</summary>
internal static class ClickHouseConfig
{
    public static void Write(string folder, int httpPort, int nativePort, int[] cluster)
    {
        const string Access = "<networks><ip>127.0.0.1</ip></networks><quota>default</quota>";
        const string Small = "<max_threads>1</max_threads><background_pool_size>4</background_pool_size>"
            + "<background_schedule_pool_size>2</background_schedule_pool_size><connect_timeout_with_failover_ms>5000</connect_timeout_with_failover_ms>";
        var servers = cluster.Select(port => $"<replica><host>127.0.0.1</host><port>{port}</port></replica>").ToList();

        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, "config.xml"), $"""
            <yandex>
              <logger><level>warning</level><log>{folder}/log</log></logger>
              <listen_host>127.0.0.1</listen_host>
              <http_port>{httpPort}</http_port>
              <tcp_port>{nativePort}</tcp_port>
              <path>{folder}/data/</path>
              <tmp_path>{folder}/tmp/</tmp_path>
              <users_config>users.xml</users_config>
              <default_profile>default</default_profile>
              <mark_cache_size>33554432</mark_cache_size>
              <uncompressed_cache_size>8388608</uncompressed_cache_size>
              <query_log><database>system</database><table>query_log</table><flush_interval_milliseconds>200</flush_interval_milliseconds></query_log>
              <remote_servers>
                <shards>{string.Concat(servers.Select(server => $"<shard>{server}</shard>"))}</shards>
                <mirrors><shard>{string.Concat(servers)}</shard></mirrors>
              </remote_servers>
            </yandex>
            """);
        File.WriteAllText(Path.Combine(folder, "users.xml"), $"""
            <yandex>
              <profiles>
                <default>{Small}</default>
                <audited>{Small}<log_queries>1</log_queries></audited>
                <reader>{Small}<readonly>1</readonly></reader>
              </profiles>
              <users>
                <default><password></password><profile>default</profile>{Access}</default>
                <audited><password>{ClickHouseServer.Password}</password><profile>audited</profile>{Access}</audited>
                <reader><password>{ClickHouseServer.Password}</password><profile>reader</profile>{Access}</reader>
              </users>
              <quotas><default></default></quotas>
            </yandex>
            """);
    }
}
