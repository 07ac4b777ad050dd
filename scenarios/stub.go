package scenarios

import (
	"encoding/json"
	"time"
)

// Stub overrides the model for the requests that it matches.
type Stub struct {
	When    When          `yaml:"when" doc:"Which requests. With no keys, all."`
	Times   int           `yaml:"times" range:"1..1000000000" doc:"How many requests it takes. Without it, all."`
	Delay   time.Duration `yaml:"delay" doc:"The wait before the answer, the model's if there is no respond."`
	Respond *Respond      `yaml:"respond" doc:"The answer."`
	Fault   Fault         `yaml:"fault" enum:"reset-stream,goaway,close-connection,hang,truncate-body" doc:"Breaks the exchange on the wire."`
	Invalid bool          `yaml:"invalid" doc:"Allows an answer that breaks the contract."`
}

// Fault is a way to break an exchange below the level of its answer.
type Fault string

// The values of Fault.
const (
	FaultResetStream     Fault = "reset-stream"
	FaultGoAway          Fault = "goaway"
	FaultCloseConnection Fault = "close-connection"
	FaultHang            Fault = "hang"
	FaultTruncateBody    Fault = "truncate-body"
)

// When selects requests. Every field that is set must match.
type When struct {
	Operation string                     `yaml:"operation" enum:"@served" doc:"The operation, by the specification's name."`
	UE        string                     `yaml:"ue" pattern:"@ue" doc:"The UE that the request is about."`
	Session   int                        `yaml:"session" range:"1..15" doc:"The PDU session id."`
	JSON      map[string]json.RawMessage `yaml:"json" pattern:"@pointer" doc:"JSON pointers into the request, with the values that they must have."`
}

// Respond is a scripted answer.
type Respond struct {
	Status     int               `yaml:"status" range:"200..599" is:"required" doc:"The HTTP status."`
	Cause      string            `yaml:"cause" doc:"The cause in the body that is built for the status."`
	RetryAfter time.Duration     `yaml:"retryAfter" is:"seconds" doc:"How long the peer should hold back."`
	Headers    map[string]string `yaml:"headers" pattern:"@header" doc:"Headers of the answer."`
	Body       json.RawMessage   `yaml:"body" doc:"The JSON body, in place of the built one."`
	Invalid    bool              `yaml:"invalid" doc:"Allows an answer that breaks the contract."`
}
