"""The Sphinx extension.

A directive (`markup`) asks the catalogues a question, gets plain data (`paramdoc.views`) and keeps it in a
few light `nodes`. `output` writes those as HTML in one step, or expands them for other builders.
"""
