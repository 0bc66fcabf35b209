# Four shards on GPU runners that have vict installed, and a job that merges them.
name: vict
on: [push]

jobs:
  shard:
    runs-on: [self-hosted, gpu]
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - run: vict run --shard ${{ matrix.shard }}/4 --baseline ci/vict-fails.txt --output results
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: shard-${{ matrix.shard }}
          path: results

  report:
    needs: shard
    if: always()
    runs-on: [self-hosted, gpu]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
      - run: vict report shard-* --output results
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: report
          path: results
