package openapi

func nrfRows() []row { return nil }
