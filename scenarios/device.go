package scenarios

import "time"

// Subscribed is a slice in the UE's subscription.
type Subscribed struct {
	SNSSAI  SNSSAI `yaml:"snssai" is:"required" doc:"The slice."`
	Default bool   `yaml:"default" doc:"It is a default S-NSSAI."`
	DNN     string `yaml:"dnn" pattern:"@dnn" doc:"Its default DNN."`
}

// UDMSession is a PDU session whose SMF the UDM knows, by id or by DNN.
type UDMSession struct {
	ID  int    `yaml:"id" range:"1..15" doc:"The PDU session id."`
	DNN string `yaml:"dnn" pattern:"@dnn" doc:"The DNN."`
}

// Barring is which access attempts the lower layers bar.
type Barring string

// The values of Barring: TS 24.501 §5.6.1.7 b) and ba).
const (
	BarAll         Barring = "all"
	BarOriginating Barring = "originating"
)

// Timers holds the values of the UE's timers.
type Timers struct {
	T3517 time.Duration `yaml:"t3517" range:"1ms..24h" default:"15s" doc:"The wait for the answer to a service request."`
	T3525 time.Duration `yaml:"t3525" range:"1ms..24h" default:"1m" doc:"The pause after five unanswered service requests."`
}

// Attempt scripts what becomes of one service request.
type Attempt struct {
	Outcome AttemptOutcome `yaml:"outcome" enum:"accept,reject,malformed,lost,lower-layer-failure,not-sent,tai-change,new-area,repeated,superseded" default:"accept" doc:"What becomes of it."`
	After   time.Duration  `yaml:"after" range:"0s..24h" doc:"How long the AMF or the lower layers take."`
	Cause   int            `yaml:"cause" range:"1..255" doc:"The 5GMM cause of reject or malformed; 111 if absent."`
	BackOff time.Duration  `yaml:"backOff" range:"2s..186m" is:"seconds" doc:"The T3346 value that goes with a reject."`
}

// AttemptOutcome is what becomes of a service request.
type AttemptOutcome string

// The values of AttemptOutcome.
const (
	AttemptAccept            AttemptOutcome = "accept"
	AttemptReject            AttemptOutcome = "reject"
	AttemptMalformed         AttemptOutcome = "malformed"
	AttemptLost              AttemptOutcome = "lost"
	AttemptLowerLayerFailure AttemptOutcome = "lower-layer-failure"
	AttemptNotSent           AttemptOutcome = "not-sent"
	AttemptTAIChange         AttemptOutcome = "tai-change"
	AttemptNewArea           AttemptOutcome = "new-area"
	AttemptRepeated          AttemptOutcome = "repeated"
	AttemptSuperseded        AttemptOutcome = "superseded"
)

// ReleaseOrder is which of a release's two answers comes first.
type ReleaseOrder string

// The values of ReleaseOrder.
const (
	N2First ReleaseOrder = "n2-first"
	N1First ReleaseOrder = "n1-first"
)
