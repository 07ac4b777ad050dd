package openapi

func subscriberRows() []row { return nil }
