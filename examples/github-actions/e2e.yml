# Copy to .github/workflows/e2e.yml.
name: End-to-end tests
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
env:
  ONNXRUNTIME_NODE_INSTALL: skip # Or it downloads CUDA libraries.
jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
      id-token: write # Only for workload identity.
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2]
    env:
      # Pull requests from forks get neither secrets nor an identity, so they run on Tesseract alone.
      USE_IDENTITY: ${{ vars.GOOGLE_WORKLOAD_IDENTITY_PROVIDER != '' && !github.event.pull_request.head.repo.fork && github.actor != 'dependabot[bot]' }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          cache: npm
      # Not with --ignore-scripts: a dependency from git is built by its prepare script.
      - run: npm ci
      - uses: actions/cache@v6
        with:
          path: ~/.cache/ms-playwright
          key: browsers-${{ runner.os }}-${{ hashFiles('package-lock.json') }}
      # With --no, npx runs only what is installed, and never a package of that name from the registry.
      - run: npx --no -- playwright install --with-deps chromium
      - name: Restore Vision's replies
        uses: actions/cache/restore@v6
        with:
          path: .cache/sightread
          key: vision-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: vision-${{ matrix.shard }}-
      - if: env.USE_IDENTITY == 'true'
        uses: google-github-actions/auth@v3
        with:
          workload_identity_provider: ${{ vars.GOOGLE_WORKLOAD_IDENTITY_PROVIDER }}
          service_account: ${{ vars.GOOGLE_SERVICE_ACCOUNT }}
      - name: Test
        timeout-minutes: 22 # Less than the job's, to leave time for saving Vision's replies.
        # The github reporter annotates each failure on its line of the spec.
        run: npx --no -- playwright test --shard=${{ matrix.shard }}/${{ strategy.job-total }} --reporter=github,blob
        env:
          GOOGLE_CLOUD_VISION_API_KEY: ${{ secrets.GOOGLE_CLOUD_VISION_API_KEY }}
          SIGHTREAD_ENGINE: ${{ (secrets.GOOGLE_CLOUD_VISION_API_KEY != '' || env.USE_IDENTITY == 'true') && 'tesseract,vision' || 'tesseract' }}
          SIGHTREAD_VISION_CACHE_DIR: .cache/sightread
          SIGHTREAD_VISION_MAX_REQUESTS: 200
      - name: Keep Vision's replies, which are paid for even when a test fails
        if: always() && hashFiles('.cache/sightread/**') != ''
        uses: actions/cache/save@v6
        with:
          path: .cache/sightread
          key: vision-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: blob-report-${{ matrix.shard }}
          path: blob-report
          if-no-files-found: error
          overwrite: true
          retention-days: 1

  report:
    if: ${{ !cancelled() }}
    needs: test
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
          path: all-blob-reports
          pattern: blob-report-*
          merge-multiple: true
      - name: Merge
        run: npx --no -- playwright merge-reports --reporter=html all-blob-reports
      - uses: actions/upload-artifact@v7
        with:
          name: playwright-report
          path: playwright-report
          if-no-files-found: error
          overwrite: true
