title: Ski rental with distributional predictions
author: The skirent contributors
copyright: "2026"

only_build_toc_files: true
exclude_patterns: [".*", "**/.*", _build, dist, node_modules, notebooks]

# `skirent build` runs the chapters with papermill first. A plain `jupyter-book build .` shows
# their stored outputs.
execute:
  execute_notebooks: "off"

parse:
  myst_enable_extensions: [amsmath, colon_fence, deflist, dollarmath, substitution]

html:
  extra_footer: >-
    <p>An independent companion to the paper by Cui and Dinitz.</p>

latex:
  use_jupyterbook_latex: false

sphinx:
  recursive_update: true
  config:
    # In place of Jupyter Book's own list, most of which serves a theme that this book does not use.
    extensions:
      - jupyter_book
      - myst_nb
      - sphinx_comments  # unused, but Jupyter Book sets its option
      - sphinx_copybutton
      - sphinx_external_toc
      - sphinx.ext.autodoc
      - sphinx.ext.napoleon
      - sphinx.ext.viewcode
      - sphinx_proof
      - skirent.publish.theme
      - skirent.lab.page
    language: en
    html_theme: skirent
    html_static_path: [book/_static]
    html_css_files: [page.css, book.css, print.css]
    html_js_files:
      - [contents.js, {defer: defer}]
      - [formulas.js, {defer: defer}]
      - [tables.js, {defer: defer}]
      - [print.js, {defer: defer}]
    html_favicon: book/_static/favicon.svg
    html_permalinks_icon: "#"
    html_domain_indices: false  # the general index lists the theorem boxes
    html_show_search_summary: false  # each excerpt would load a whole page
    mathjax_path: mathjax/tex-chtml.js  # the theme copies it from sphinx-mathjax-offline
    myst_dmath_allow_digits: false  # "$1 a day, or $10" is not mathematics
    myst_heading_anchors: 3
    myst_ref_domains: [std]  # or a link to the anchor "floors" might mean a module of that name
    nb_render_markdown_format: myst
    proof_title_format: "%t"
    autodoc_member_order: bysource
    autodoc_typehints: none
    napoleon_use_rtype: false
    napoleon_use_param: false
    napoleon_use_ivar: true
    # Docstrings name types in words, and types of other packages, whose manuals are online.
    nitpick_ignore_regex: [["py:(class|exc)", ".*"]]
    default_role: literal
