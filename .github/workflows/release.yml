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
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Compare the tag with the version
        run: test "$GITHUB_REF_NAME" = "v$(node -p "require('./package.json').version")"
      - run: npm run package
      - run: npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: |
            routesense-*.vsix
            routesense-*.tgz
          if-no-files-found: error

  # A job for each, so that one that fails can be run again alone.
  publish:
    needs: package
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: Marketplace, secret: VSCE_PAT, command: npx --yes @vscode/vsce@3 publish --packagePath }
          - { name: Open VSX, secret: OVSX_PAT, command: npx --yes ovsx@0.10 publish }
    name: Publish to ${{ matrix.name }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/download-artifact@v4
        with:
          name: packages
      - run: ${{ matrix.secret }}="$TOKEN" ${{ matrix.command }} routesense-*.vsix
        env:
          TOKEN: ${{ secrets[matrix.secret] }}
