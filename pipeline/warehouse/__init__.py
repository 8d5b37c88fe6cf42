"""Everything around dbt: its project, the tables that it starts from, and what it leaves."""
