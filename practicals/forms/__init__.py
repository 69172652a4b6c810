"""The instructor's forms. The worksheet is not a Django form: see `worksheets.editing`."""
