name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/test.yml

  package:
    needs: test
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      - name: Compare the tag with the version
        run: test "$GITHUB_REF_NAME" = "v$(node -p "require('./package.json').version")"
      - run: npm run package
      - run: npm pack
      - uses: actions/upload-artifact@v7
        with:
          name: packages
          path: |
            routesense-*.vsix
            routesense-*.tgz
          if-no-files-found: error

  # A job for each registry, so that one that fails can be run again alone.
  marketplace:
    needs: package
    runs-on: ubuntu-latest
    permissions:
      id-token: write
    steps:
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - uses: actions/download-artifact@v8
        with:
          name: packages
      - run: npx --yes @vscode/vsce@4 publish --oidc --packagePath routesense-*.vsix

  open-vsx:
    needs: package
    runs-on: ubuntu-latest
    steps:
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - uses: actions/download-artifact@v8
        with:
          name: packages
      - run: npx --yes ovsx@0.10 publish routesense-*.vsix
        env:
          OVSX_PAT: ${{ secrets.OVSX_PAT }}
