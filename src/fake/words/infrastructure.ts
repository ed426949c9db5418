import type { Field } from './field.js'

export const INFRASTRUCTURE: Field = {
  signs: `
    infrastructure cloud cluster server deployment container kubernetes network database dns
    firewall hosting monitoring`,
  names: {
    environment: 'Production | Staging | Development | Preview | Sandbox | QA',
    metric: `
      cpu_usage | request_count | error_rate | response_time | memory_used | queue_depth`,
    'dataset table': 'orders | customers | page_views | invoices | daily_sales | sessions',
    'namespace stream': 'billing | orders | analytics | payments | identity | search',
    'incident outage': `
      Slow checkout | Elevated error rate | Login failures | Delayed emails | Database failover
      Expired certificate`,
    'backup snapshot': 'nightly-full | before-upgrade | weekly-archive | hourly-delta',
  },
  terms: {
    runtime: 'node22 | python3.12 | go1.23 | java21',
    'sdk framework programming_language': 'python | ruby | java | go',
    'engine database_type': 'postgres | mysql | redis',
    'instance_type machine_type instance_size': 'm5.large | t3.medium | c6g.xlarge',
    '=zone': 'us-east-1a | us-west-2b | eu-west-1c',
    'record_type rrtype dns_type': 'CNAME | TXT | MX | AAAA',
    'cipher cipher_suite': 'TLS_AES_128_GCM_SHA256 | TLS_AES_256_GCM_SHA384',
    transport: 'tcp | udp',
    interface: 'eth0 | eth1 | wlan0',
    'netmask subnet_mask =mask': '255.255.255.0 | 255.255.0.0',
    log_level: 'info | warn | error | debug',
    'command cmd script entrypoint': 'npm run build | make test | ./deploy.sh production',
    'sql statement sql_expression': `
      SELECT id, name FROM customers | SELECT count(*) FROM orders`,
    'docker_image container_image': 'nginx:1.27 | postgres:16 | redis:7',
    'file_system filesystem': 'ext4 | xfs | zfs',
    compression: 'gzip | zstd | none',
    'kty key_type': 'RSA | EC',
  },
  meanings: {
    category: 'Compute | Storage | Networking | Security | Databases',
  },
  descriptions: `
    Serves production traffic in the primary region. | Rebuilt from the main branch every night.
    Scales up during business hours. | Reachable only from the private network.
    Backed up daily and kept for 30 days. | Owned by the platform team.
    Due for an upgrade next quarter.`,
}
