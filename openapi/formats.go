package openapi

import (
	"encoding/base64"

	"github.com/getkin/kin-openapi/openapi3"
)

// uuidPattern takes any version: TS 29.571 asks for version 4 in prose only, and fixed test ids have none.
const uuidPattern = `^[0-9A-Fa-f]{8}(-[0-9A-Fa-f]{4}){3}-[0-9A-Fa-f]{12}$`

// schemaOptions adds to the formats that kin-openapi checks by itself: date, date-time, int32 and int64.
func schemaOptions() []openapi3.SchemaValidationOption {
	return []openapi3.SchemaValidationOption{
		openapi3.FailFast(),
		openapi3.WithStringFormatValidators(map[string]openapi3.StringFormatValidator{
			"uuid": openapi3.NewRegexpFormatValidator(uuidPattern),
			"byte": openapi3.NewCallbackValidator(func(text string) error {
				_, err := base64.StdEncoding.DecodeString(text)
				return err
			}),
		}),
	}
}
