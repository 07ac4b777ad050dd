package nrf

import (
	"net/netip"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/stubs/internal/smf"
)

// The NF instance ids of the stand-ins.
const (
	nrfID = "c0000000-0000-4000-8000-000000000001"
	udmID = "d0000000-0000-4000-8000-000000000001"
	pcfID = "e0000000-0000-4000-8000-000000000001"
	upfID = "f0000000-0000-4000-8000-000000000001"
)

type amfInfo struct {
	Region string      `json:"amfRegionId"`
	Set    string      `json:"amfSetId"`
	GUAMIs []sbi.GUAMI `json:"guamiList"`
}

type upfInfo struct {
	Slices []upfSlice `json:"sNssaiUpfInfoList"`
}

type upfSlice struct {
	SNSSAI sbi.SNSSAI `json:"sNssai"`
	DNNs   []upfDNN   `json:"dnnUpfInfoList"`
}

type upfDNN struct {
	DNN string `json:"dnn"`
}

// known returns every profile: the mock's own first, since some SMFs take the
// first that they are offered. A registered SMF hides the built-in one.
func (n *NRF) known() []profile {
	n.mu.Lock()
	registered := slices.Clone(n.registered)
	n.mu.Unlock()
	own := slices.DeleteFunc(n.roles(), func(role profile) bool {
		return slices.ContainsFunc(registered, func(p profile) bool {
			return p.is(role.ID) || p.Type == "SMF" && role.Type == "SMF"
		})
	})
	return append(own, registered...)
}

// is compares ids as RFC 4122 does, without regard to case.
func (p *profile) is(id string) bool { return strings.EqualFold(p.ID, id) }

// roles are the mock's own profiles under the scenario at hand.
func (n *NRF) roles() []profile {
	settings := n.settings()
	plmn := sbi.PLMN(settings.PLMN)
	amf := n.role("AMF", settings.NfID, "namf-comm", "namf-evts", "namf-mt")
	amf.AMF = &amfInfo{Region: "02", Set: "001", GUAMIs: []sbi.GUAMI{{PLMN: plmn, AMFID: sbi.AMFID}}}
	roles := []profile{
		amf,
		n.role("SMF", smf.NfID, "nsmf-pdusession"),
		n.role("UDM", udmID, "nudm-sdm", "nudm-uecm"),
		n.role("PCF", pcfID, "npcf-smpolicycontrol"),
		n.role("NRF", nrfID, "nnrf-nfm", "nnrf-disc"),
	}
	if n.env.Peers.UPF.IsValid() {
		roles = append(roles, upfProfile(n.env.Peers.UPF.Addr(), settings.Slices))
	}
	for i := range roles {
		roles[i].PLMNs = []sbi.PLMN{plmn}
	}
	return roles
}

// role is the profile of an NF on the SBI port. Open5GS reads ipEndPoints;
// free5GC and SD-Core read only nfServices, and take apiPrefix for the apiRoot.
func (n *NRF) role(nfType, id string, services ...string) profile {
	p := profile{ID: id, Type: nfType, Status: statusRegistered, ServiceList: map[string]service{}}
	root, err := url.Parse(n.env.Root)
	if err != nil {
		root = &url.URL{}
	}
	at := p.locate(root.Hostname())
	port, _ := strconv.ParseUint(root.Port(), 10, 16) // without one, the scheme's applies
	at.Transport, at.Port = "TCP", uint16(port)
	for _, name := range services {
		s := service{
			ID: name, Name: name, Versions: []version{{"v1", "1.0.0"}}, Scheme: root.Scheme, Status: statusRegistered,
			FQDN: p.FQDN, EndPoints: []endPoint{at}, APIPrefix: n.env.Root,
		}
		if name == "nudm-sdm" {
			s.Versions = []version{{"v2", "2.0.0"}}
		}
		p.Services, p.ServiceList[name] = append(p.Services, s), s
	}
	return p
}

// locate gives the profile its address, and returns that as an end point.
func (p *profile) locate(host string) endPoint {
	if host == localhost { // which is no FQDN to the schema
		host = loopback
	}
	at := endPoint{IPv4: address(host, netip.Addr.Is4), IPv6: address(host, isIPv6)}
	switch {
	case at.IPv4 != "":
		p.IPv4 = []string{at.IPv4}
	case at.IPv6 != "":
		p.IPv6 = []string{at.IPv6}
	default:
		p.FQDN = host
	}
	return at
}

func upfProfile(addr netip.Addr, allowed []scenarios.Slice) profile {
	p := profile{ID: upfID, Type: "UPF", Status: statusRegistered, UPF: &upfInfo{}}
	p.locate(addr.Unmap().String())
	for _, slice := range allowed {
		item := upfSlice{SNSSAI: sbi.SNSSAI(slice.SNSSAI)}
		for _, dnn := range slice.DNNs {
			item.DNNs = append(item.DNNs, upfDNN{dnn})
		}
		p.UPF.Slices = append(p.UPF.Slices, item)
	}
	return p
}
