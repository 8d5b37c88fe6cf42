-- IET: treatment of a new substance use episode. Initiation is due by day 13, and engagement in
-- the 34 days after it. Both rates share the denominator.
with episodes as (
    {{ owned_events(
        "iet", ref("substance_use_episodes"),
        "initiated_on", "is_engaged", "removal", "episode_evidence", "engagement_evidence",
    ) }}
),

eligible as (
    {{ continuously_enrolled("episodes", add_days("event_date", -194), add_days("event_date", 47)) }}
)

select
    {{ result(
        met="if(part = 'initiation', initiated_on is not null, is_engaged)",
        evidence=together("episode_evidence", "if(part = 'engagement', engagement_evidence, null)"),
        event_date="eligible.event_date",
        missing="if(initiated_on is null, 'a first treatment', 'two more treatments, or a long-acting one')",
        due_date="coalesce(" ~ add_days("initiated_on", 34) ~ ", " ~ add_days("eligible.event_date", 13) ~ ")",
        removed=("removal", "episode_evidence"),
    ) }}
from eligible
