"""`lunarian reduce`: spreadsheets of sights in; tables, CSV, JSON, GPX and plots out."""
