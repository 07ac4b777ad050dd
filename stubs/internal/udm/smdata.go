package udm

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

const (
	smDataClause = " (TS 29.503 §5.2.2.2.5)"
	defaultARP   = 8
)

// sliceData is SessionManagementSubscriptionData.
type sliceData struct {
	SNSSAI sbi.SNSSAI                  `json:"singleNssai"`
	DNNs   map[string]dnnConfiguration `json:"dnnConfigurations"`
}

type dnnConfiguration struct {
	Types struct {
		Default string   `json:"defaultSessionType"`
		Allowed []string `json:"allowedSessionTypes"`
	} `json:"pduSessionTypes"`
	SSC struct {
		Default string   `json:"defaultSscMode"`
		Allowed []string `json:"allowedSscModes"`
	} `json:"sscModes"`
	QoS struct {
		FiveQI int     `json:"5qi"`
		ARP    sbi.ARP `json:"arp"`
	} `json:"5gQosProfile"`
	AMBR struct {
		Uplink   string `json:"uplink"`
		Downlink string `json:"downlink"`
	} `json:"sessionAmbr"`
}

// configuration repeats each default among the allowed values, where alone
// free5GC and SD-Core look for it.
func configuration(arp int) (c dnnConfiguration) {
	c.Types.Default, c.Types.Allowed = "IPV4", []string{"IPV4"}
	c.SSC.Default, c.SSC.Allowed = "SSC_MODE_1", []string{"SSC_MODE_1"}
	c.QoS.FiveQI, c.QoS.ARP = 9, sbi.PlainARP(arp)
	c.AMBR.Uplink, c.AMBR.Downlink = "100 Mbps", "200 Mbps"
	return c
}

// filter is what a request asks for. A zero field takes everything.
type filter struct {
	snssai *sbi.SNSSAI
	dnn    string
}

func (u *UDM) acceptSMData(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	supi, asked := r.Params["supi"], readFilter(r)
	r.Entry.UE = supi
	return func() *sbi.Response {
		ue, known := u.ue(supi)
		if !known {
			return sbi.Refuse(sbi.NewProblem(http.StatusNotFound, "USER_NOT_FOUND", "the scenario has no UE "+sbi.Quote(supi)+smDataClause))
		}
		data := subscribed(u.settings(), ue, asked)
		if len(data) == 0 {
			return sbi.Refuse(sbi.NewProblem(http.StatusNotFound, "DATA_NOT_FOUND", "amf.slices has nothing for "+asked.String()+smDataClause))
		}
		return sbi.JSON(http.StatusOK, data).Because("", "the subscription for "+asked.String()+smDataClause)
	}, nil
}

// readFilter leaves out a slice that it cannot read, which the contract has reported.
func readFilter(r *sbi.Request) filter {
	_, raw, _ := strings.Cut(r.URL, "?")
	query, _ := url.ParseQuery(raw) // the pairs that can be read are returned all the same
	asked := filter{dnn: query.Get("dnn")}
	if sst, err := strconv.Atoi(query.Get("single-nssai[sst]")); err == nil {
		r.Note(sbi.OffSchema("query single-nssai: must be one JSON value, not a parameter in brackets for each attribute"))
		asked.snssai = &sbi.SNSSAI{SST: sst, SD: query.Get("single-nssai[sd]")}
	} else if json.Unmarshal([]byte(query.Get("single-nssai")), &asked.snssai) != nil {
		asked.snssai = nil
	}
	return asked
}

func (f filter) String() string {
	dnn, slice := "any DNN", "any slice"
	if f.dnn != "" {
		dnn = "the DNN " + sbi.Quote(f.dnn)
	}
	if f.snssai != nil {
		slice = fmt.Sprint("SST ", f.snssai.SST)
		if f.snssai.SD != "" {
			slice += ", SD " + sbi.Quote(f.snssai.SD)
		}
	}
	return dnn + " on " + slice
}

// subscribed lists what the filter takes. A slice that is asked for without an
// SD takes every SD of its SST, but comes first: SMFs read only the first item.
func subscribed(a *scenarios.AMF, ue scenarios.UE, asked filter) (data []sliceData) {
	for _, offer := range offers(a) {
		slice := sbi.SNSSAI(offer.SNSSAI)
		exact := asked.snssai != nil && same(slice, *asked.snssai)
		if asked.snssai != nil && !exact && (asked.snssai.SD != "" || asked.snssai.SST != slice.SST) {
			continue
		}
		for _, dnn := range offer.DNNs {
			if asked.dnn != "" && !strings.EqualFold(dnn, asked.dnn) {
				continue
			}
			i := slices.IndexFunc(data, func(d sliceData) bool { return same(d.SNSSAI, slice) })
			if i < 0 {
				if i = len(data); exact {
					i = 0
				}
				data = slices.Insert(data, i, sliceData{slice, map[string]dnnConfiguration{}})
			}
			// The SMF looks the DNN up as it spelt it.
			data[i].DNNs[cmp.Or(asked.dnn, dnn)] = configuration(arp(ue, slice, dnn))
		}
	}
	return data
}

// offers are the allowed slices, and the emergency DNN on its own slice or else on each.
func offers(a *scenarios.AMF) []scenarios.Slice {
	all := slices.Clone(a.Slices)
	for _, s := range a.Slices {
		switch e := a.Emergency; {
		case e.DNN != "":
			all = append(all, scenarios.Slice{SNSSAI: *cmp.Or(e.SNSSAI, &s.SNSSAI), DNNs: []string{e.DNN}})
		case e.SNSSAI != nil:
			all = append(all, scenarios.Slice{SNSSAI: *e.SNSSAI, DNNs: s.DNNs})
		}
	}
	return all
}

func same(a, b sbi.SNSSAI) bool { return a.SST == b.SST && strings.EqualFold(a.SD, b.SD) }

// arp is the level of the UE's first scripted session on a slice and DNN that has one.
func arp(ue scenarios.UE, slice sbi.SNSSAI, dnn string) int {
	for _, s := range ue.Sessions {
		if s.ARP != 0 && strings.EqualFold(s.DNN, dnn) && (s.SNSSAI == nil || same(sbi.SNSSAI(*s.SNSSAI), slice)) {
			return s.ARP
		}
	}
	return defaultARP
}
