# Copy to .github/workflows/name-audit.yml, and keep the list in businesses.csv.
name: Business name audit
on:
  schedule:
    - cron: '17 4 * * 1'
  workflow_dispatch:
permissions:
  contents: read
jobs:
  audit:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
          cache: npm
      - run: npm ci --ignore-scripts
      - run: npx playwright install --with-deps chromium
      - name: Audit
        # Exit code 1 is a finding, which the merged report shows. Only 2 is a failure of the shard.
        run: npx sightread names businesses.csv --shard ${{ matrix.shard }}/${{ strategy.job-total }} --out shards/${{ matrix.shard }}.jsonl || [ $? -eq 1 ]
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: shards
          retention-days: 1

  report:
    needs: audit
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
          cache: npm
      - run: npm ci --ignore-scripts
      - uses: actions/download-artifact@v5
        with:
          path: shards
          pattern: shard-*
          merge-multiple: true
      - name: Merge
        # This step fails when any name is not OK, so that GitHub notifies you.
        run: npx sightread merge shards/*.jsonl --out report/names.xlsx --out report/names.html
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: name-audit
          path: report
