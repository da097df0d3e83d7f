# Rebuilds the site with fresh FCC license data and publishes it on GitHub Pages.
# If any step fails, the site that is already published stays up.
name: Pages

on:
  schedule:
    - cron: "17 9 * * 1" # Mondays; the FCC rebuilds its weekly archives on Sundays
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency:
  group: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Download both land-mobile archives
        working-directory: ${{ runner.temp }}
        run: |
          for name in l_LMpriv.zip l_LMcomm.zip; do
            curl --fail --location --retry 5 --retry-all-errors --remote-name \
              "https://data.fcc.gov/download/pub/uls/complete/$name"
          done
      - name: Make the license pack
        run: |
          pip install .
          midband pack "$RUNNER_TEMP"/l_LM*.zip --out "$RUNNER_TEMP/licenses"
      - run: python3 build.py build --licenses "$RUNNER_TEMP/licenses"
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist
      - id: deploy
        uses: actions/deploy-pages@v4
