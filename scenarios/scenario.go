// Package scenarios is the format that scripts sbimock: its types, the loader,
// the JSON Schema and the embedded library.
//
// The zero value of a field means "the default", so a scenario written as Go
// values needs only what a YAML file would spell out.
package scenarios

import "time"

// Scenario is one scripted network and the steps to play on it.
type Scenario struct {
	Name        string `yaml:"name"`
	Description string `yaml:"description"`
	AMF         AMF    `yaml:"amf"`
	UEs         []UE   `yaml:"ues"`
	Stubs       []Stub `yaml:"stubs"`
	Steps       []Step `yaml:"steps"`
}

// AMF holds the settings that apply to every UE.
type AMF struct {
	NfID           string       `yaml:"nfId"`
	PLMN           PLMN         `yaml:"plmn"`
	Paging         PagingPolicy `yaml:"paging"`
	RegulatoryARP  *int         `yaml:"regulatoryArp"`
	MaxPDUSessions int          `yaml:"maxPduSessions"`
	Slices         []Slice      `yaml:"slices"`
	Congestion     []Congestion `yaml:"congestion"`
	Emergency      Emergency    `yaml:"emergency"`
}

// PLMN identifies a network.
type PLMN struct {
	MCC string `yaml:"mcc"`
	MNC string `yaml:"mnc"`
}

// PagingPolicy is how the AMF pages.
type PagingPolicy struct {
	Timeout  time.Duration `yaml:"timeout"`
	Attempts int           `yaml:"attempts"`
	OnAnswer OnAnswer      `yaml:"onAnswer"`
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
	SST int    `yaml:"sst"`
	SD  string `yaml:"sd"`
}

// Slice is an allowed network slice with its DNNs.
type Slice struct {
	SNSSAI SNSSAI   `yaml:"snssai"`
	DNNs   []string `yaml:"dnns"`
}

// Congestion activates congestion control for a DNN, a slice or the pair.
type Congestion struct {
	DNN     string        `yaml:"dnn"`
	SNSSAI  *SNSSAI       `yaml:"snssai"`
	BackOff time.Duration `yaml:"backOff"`
}

// Emergency is the AMF's emergency configuration data.
type Emergency struct {
	DNN    string  `yaml:"dnn"`
	SNSSAI *SNSSAI `yaml:"snssai"`
}
