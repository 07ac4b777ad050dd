// Package scenarios is the format that scripts sbimock: its types, the loader,
// the JSON Schema and the embedded library.
//
// The zero value of a field means "the default", so a scenario written as Go
// values needs only what a YAML file would spell out.
package scenarios

import "time"

// Scenario is one scripted network and the steps to play on it.
type Scenario struct {
	Name        string `yaml:"name" doc:"A short name for logs and reports."`
	Description string `yaml:"description" doc:"What the scenario shows."`
	AMF         AMF    `yaml:"amf" doc:"Settings that apply to every UE."`
	SMF         SMF    `yaml:"smf" doc:"Settings of the built-in SMF."`
	UEs         []UE   `yaml:"ues" doc:"The UEs that the AMF knows."`
	Stubs       []Stub `yaml:"stubs" doc:"Overrides of the model. The first match wins."`
	Steps       []Step `yaml:"steps" doc:"What to play, in order."`
}

// AMF holds the settings that apply to every UE.
type AMF struct {
	NfID           string       `yaml:"nfId" pattern:"@uuid" default:"a0000000-0000-4000-8000-000000000001" doc:"The NF instance id."`
	PLMN           PLMN         `yaml:"plmn" doc:"The network of the AMF."`
	Paging         PagingPolicy `yaml:"paging" doc:"How the AMF pages."`
	RegulatoryARP  *int         `yaml:"regulatoryArp" range:"0..15" default:"1" doc:"ARP levels up to this count as regulatory prioritized; 0 for none."`
	MaxPDUSessions int          `yaml:"maxPduSessions" range:"1..15" default:"15" doc:"How many PDU sessions a UE may have."`
	Slices         []Slice      `yaml:"slices" default:"[{snssai: {sst: 1}, dnns: [internet]}]" doc:"The allowed slices. The first, with its first DNN, is the default."`
	Congestion     []Congestion `yaml:"congestion" doc:"DNNs and slices under congestion control."`
	Emergency      Emergency    `yaml:"emergency" doc:"Emergency configuration data."`
	N26            *bool        `yaml:"n26" default:"true" doc:"The network interworks with EPS over N26, without which no EBI is assigned."`
	NoEBIDNNs      []string     `yaml:"noEbiDnns" pattern:"@dnn" doc:"DNNs for which local policy refuses EBIs."`
	HandoverFails  bool         `yaml:"handoverFails" doc:"Creating or relocating a UE context fails with HANDOVER_FAILURE."`
	LADNs          []LADN       `yaml:"ladns" doc:"Local area data networks."`
	Unreachable    []string     `yaml:"unreachable" enum:"smsf,lmf,pcf" doc:"Peers to which an uplink payload cannot be forwarded."`
}

// SMF holds the settings of the built-in SMF.
type SMF struct {
	TransferFirst bool `yaml:"transferFirst" doc:"The establishment accept is sent before the 201 of its Create."`
}

// LADN is a DNN that is served in some tracking areas only.
type LADN struct {
	DNN  string   `yaml:"dnn" pattern:"@dnn" is:"required" doc:"The DNN."`
	TACs []string `yaml:"tacs" pattern:"@tac" doc:"Its service area."`
}

// PLMN identifies a network.
type PLMN struct {
	MCC string `yaml:"mcc" pattern:"@mcc" default:"001" doc:"Mobile country code."`
	MNC string `yaml:"mnc" pattern:"@mnc" default:"01" doc:"Mobile network code."`
}

// PagingPolicy is how the AMF pages.
type PagingPolicy struct {
	Timeout  time.Duration `yaml:"timeout" range:"1ms..24h" default:"2s" doc:"T3513, the wait for an answer to one attempt."`
	Attempts int           `yaml:"attempts" range:"1..100" default:"2" doc:"How often T3513 runs."`
	OnAnswer OnAnswer      `yaml:"onAnswer" enum:"stored,activate" default:"stored" doc:"Whether the AMF uses the stored N2 information or asks the SMF anew."`
}

// OnAnswer is what becomes of stored N2 information when the UE answers.
type OnAnswer string

// The values of OnAnswer.
const (
	UseStored OnAnswer = "stored"
	Activate  OnAnswer = "activate"
)

// SNSSAI identifies a network slice.
type SNSSAI struct {
	SST int    `yaml:"sst" range:"1..255" is:"required" doc:"Slice/service type."`
	SD  string `yaml:"sd" pattern:"@sd" doc:"Slice differentiator."`
}

// Slice is an allowed network slice with its DNNs.
type Slice struct {
	SNSSAI SNSSAI   `yaml:"snssai" default:"{sst: 1}" doc:"The slice."`
	DNNs   []string `yaml:"dnns" pattern:"@dnn" default:"[internet]" doc:"The DNNs allowed on it."`
	Access Access   `yaml:"access" enum:"3gpp,non3gpp" doc:"The only access on which it is allowed; both if absent."`
	NoSMF  bool     `yaml:"noSmf" doc:"SMF selection fails on it, whatever the DNN."`
}

// Congestion activates congestion control for a DNN, a slice or the pair.
type Congestion struct {
	DNN     string        `yaml:"dnn" pattern:"@dnn" doc:"The congested DNN."`
	SNSSAI  *SNSSAI       `yaml:"snssai" doc:"The congested slice."`
	BackOff time.Duration `yaml:"backOff" range:"1s..8760h" is:"seconds" default:"1m" doc:"The back-off timer given to the UE."`
}

// Emergency is the AMF's emergency configuration data.
type Emergency struct {
	DNN    string  `yaml:"dnn" pattern:"@dnn" doc:"The DNN of emergency sessions."`
	SNSSAI *SNSSAI `yaml:"snssai" doc:"The slice of emergency sessions."`
}
