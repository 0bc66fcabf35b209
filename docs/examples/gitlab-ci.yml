# Four shards on GPU runners that have vict installed, and a job that merges them.
vict:
  stage: test
  tags: [gpu]
  parallel: 4
  script:
    - vict run --shard "$CI_NODE_INDEX/$CI_NODE_TOTAL" --baseline ci/vict-fails.txt --output "shard-$CI_NODE_INDEX"
  artifacts:
    when: always
    paths: [shard-*]

vict-report:
  stage: .post
  tags: [gpu]
  when: always
  script:
    - vict report shard-* --output results
  artifacts:
    when: always
    paths: [results]
    reports:
      junit: results/junit.xml
