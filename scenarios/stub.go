package scenarios

import (
	"encoding/json"
	"time"
)

// Stub overrides the model for the requests that it matches.
type Stub struct {
	When    When          `yaml:"when"`
	Times   int           `yaml:"times"`
	Delay   time.Duration `yaml:"delay"`
	Respond *Respond      `yaml:"respond"`
	Invalid bool          `yaml:"invalid"`
}

// When selects requests. Every field that is set must match.
type When struct {
	Operation string                     `yaml:"operation"`
	UE        string                     `yaml:"ue"`
	Session   int                        `yaml:"session"`
	JSON      map[string]json.RawMessage `yaml:"json"`
}

// Respond is a scripted answer.
type Respond struct {
	Status     int               `yaml:"status"`
	Cause      string            `yaml:"cause"`
	RetryAfter time.Duration     `yaml:"retryAfter"`
	Headers    map[string]string `yaml:"headers"`
	Body       json.RawMessage   `yaml:"body"`
	Invalid    bool              `yaml:"invalid"`
}
