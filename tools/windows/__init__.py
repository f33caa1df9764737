"""Try the Windows set-up and the COM server under Wine: python -m tools.windows"""
