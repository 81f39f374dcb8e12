# Copy to .github/workflows/name-audit.yml, and keep the list in businesses.csv.
name: Business name audit
on:
  schedule:
    - cron: '17 4 * * 1'
  workflow_dispatch:
permissions:
  contents: read
env:
  ONNXRUNTIME_NODE_INSTALL: skip # Or it downloads CUDA libraries.
jobs:
  audit:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2]
    env:
      SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
      REPORT: shards/${{ matrix.shard }}.jsonl
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          cache: npm
      # Not with --ignore-scripts: a dependency from git is built by its prepare script.
      - run: npm ci
      # With --no, npx runs only what is installed, and never a package of that name from the registry.
      - run: npx --no -- playwright install --with-deps chromium
      - name: Resume from an earlier attempt of this run
        uses: actions/cache/restore@v6
        with:
          path: ${{ env.REPORT }}.journal
          key: journal-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: journal-${{ matrix.shard }}-${{ github.run_id }}-
      - name: Audit
        timeout-minutes: 105 # Less than the job's, to leave time for saving the journal.
        # Exit code 1 is a finding, which the merged report shows. But npx and Node.js fail with 1 too, and write no report.
        run: |
          npx --no -- sightread names businesses.csv --shard "$SHARD" --out "$REPORT" || [ $? -eq 1 ]
          [ -f "$REPORT" ] || { echo "::error::The audit wrote no report."; exit 1; }
      - name: Keep the finished rows for "Re-run failed jobs"
        if: failure() || cancelled()
        uses: actions/cache/save@v6
        with:
          path: ${{ env.REPORT }}.journal
          key: journal-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
      - uses: actions/upload-artifact@v7
        with:
          name: shard-${{ matrix.shard }}
          path: shards
          if-no-files-found: error
          overwrite: true
          retention-days: 7 # A shard that is run again is merged with these.

  report:
    needs: audit
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - uses: actions/download-artifact@v8
        with:
          path: shards
          pattern: shard-*
          merge-multiple: true
      - name: Merge
        # This step fails when any name is not OK, so that GitHub notifies you.
        run: npx --no -- sightread merge shards/*.jsonl --out report/names.xlsx --out report/names.html
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: name-audit
          path: report
          if-no-files-found: error
          overwrite: true
