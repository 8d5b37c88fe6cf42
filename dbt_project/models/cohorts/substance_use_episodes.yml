models:
  - name: substance_use_episodes
    description: >-
      One row for each snapshot and possible substance use episode, with its treatment.
