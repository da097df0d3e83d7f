# The manual, which `build.py build` puts in the site's manual/ folder.
site_name: Midband manual
strict: true
use_directory_urls: false
theme:
  name: null
  custom_dir: tooling/manual_theme
hooks:
  - tooling/manual.py
plugins:
  - search
  - midband:
      site: url:../
validation:
  anchors: warn
  omitted_files: warn
nav:
  - Contents: index.md
  - For licensees: [licensees.md, glossary.md, systems.md, filing.md, licenses.md, tables.md]
  - For engineers: [method.md, trust.md, terrain.md, longley-rice.md, command.md]
  - For trainers and publishers: [trainers.md, embedding.md, hosting.md]
  - For programmers: [study-format.md, architecture.md, performance.md]
