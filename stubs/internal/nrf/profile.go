package nrf

import (
	"cmp"
	"maps"
	"net/netip"
	"regexp"
	"slices"

	"github.com/sbimock/sbimock/internal/sbi"
)

const (
	statusRegistered = "REGISTERED"
	// heartbeatSeconds is for an NF that proposes no period. It is short, so that
	// an SMF soon registers again with a mock that was restarted.
	heartbeatSeconds = 10
)

var (
	uuidPattern = regexp.MustCompile(`^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$`)
	fqdnPattern = regexp.MustCompile(`^([0-9A-Za-z]([-0-9A-Za-z]{0,61}[0-9A-Za-z])?\.)+[A-Za-z]{2,63}\.?$`)
	plmnPattern = regexp.MustCompile(`^\d{3}-\d{2,3}$`)
	sdPattern   = regexp.MustCompile(`^([0-9A-Fa-f]{6})?$`)
)

// profile is the part of NFProfile that says what an NF is and where.
type profile struct {
	ID          string             `json:"nfInstanceId"`
	Type        string             `json:"nfType"`
	Status      string             `json:"nfStatus"`
	Heartbeat   int                `json:"heartBeatTimer,omitzero"`
	PLMNs       []sbi.PLMN         `json:"plmnList,omitempty"`
	Slices      []sbi.SNSSAI       `json:"sNssais,omitempty"`
	FQDN        string             `json:"fqdn,omitempty"`
	IPv4        []string           `json:"ipv4Addresses,omitempty"`
	IPv6        []string           `json:"ipv6Addresses,omitempty"`
	Load        *int               `json:"load,omitzero"`
	Services    []service          `json:"nfServices,omitempty"`
	ServiceList map[string]service `json:"nfServiceList,omitempty"`
	AMF         *amfInfo           `json:"amfInfo,omitzero"`
	UPF         *upfInfo           `json:"upfInfo,omitzero"`
}

// keptAttributes are those of a registered profile that a patch can change.
func keptAttributes() []string {
	return []string{
		"nfStatus", "heartBeatTimer", "plmnList", "sNssais", "fqdn", "ipv4Addresses", "ipv6Addresses",
		"load", "nfServices", "nfServiceList",
	}
}

type service struct {
	ID        string     `json:"serviceInstanceId"`
	Name      string     `json:"serviceName"`
	Versions  []version  `json:"versions"`
	Scheme    string     `json:"scheme"`
	Status    string     `json:"nfServiceStatus"`
	FQDN      string     `json:"fqdn,omitempty"`
	EndPoints []endPoint `json:"ipEndPoints,omitempty"`
	APIPrefix string     `json:"apiPrefix,omitempty"`
}

type version struct {
	InURI string `json:"apiVersionInUri"`
	Full  string `json:"apiFullVersion"`
}

type endPoint struct {
	IPv4      string `json:"ipv4Address,omitempty"`
	IPv6      string `json:"ipv6Address,omitempty"`
	Transport string `json:"transport,omitempty"`
	Port      uint16 `json:"port,omitzero"`
}

// repair makes a peer's profile fit the schema, by leaving out what does not.
func (p *profile) repair() {
	p.Status, p.AMF, p.UPF = cmp.Or(p.Status, statusRegistered), nil, nil
	if p.Heartbeat < 1 {
		p.Heartbeat = heartbeatSeconds
	}
	if p.Load != nil && (*p.Load < 0 || *p.Load > 100) {
		p.Load = nil
	}
	p.PLMNs = slices.DeleteFunc(p.PLMNs, func(id sbi.PLMN) bool { return !plmnPattern.MatchString(id.MCC + "-" + id.MNC) })
	p.Slices = slices.DeleteFunc(p.Slices, func(s sbi.SNSSAI) bool { return s.SST < 0 || s.SST > 255 || !sdPattern.MatchString(s.SD) })
	p.FQDN, p.IPv4, p.IPv6 = validFQDN(p.FQDN), addresses(p.IPv4, netip.Addr.Is4), addresses(p.IPv6, isIPv6)
	if p.FQDN == "" && len(p.IPv4)+len(p.IPv6) == 0 {
		p.FQDN = "unknown.invalid" // the schema wants an address, and this one leads nowhere (RFC 6761)
	}
	for i := range p.Services {
		p.Services[i].repair()
	}
	for id, s := range p.ServiceList {
		s.repair()
		p.ServiceList[id] = s
	}
	*p = p.with(func(s service) bool { return s.Name != "" })
}

func (s *service) repair() {
	s.ID, s.Scheme, s.Status = cmp.Or(s.ID, s.Name), cmp.Or(s.Scheme, "http"), cmp.Or(s.Status, statusRegistered)
	if s.FQDN = validFQDN(s.FQDN); len(s.Versions) == 0 {
		s.Versions = []version{{"v1", "1.0.0"}}
	}
	for i := range s.EndPoints {
		e := &s.EndPoints[i]
		if e.IPv4, e.IPv6 = address(e.IPv4, netip.Addr.Is4), address(e.IPv6, isIPv6); e.IPv4 != "" {
			e.IPv6 = ""
		}
	}
}

// with returns a copy that has only the services to keep.
func (p *profile) with(keep func(service) bool) profile {
	c := *p
	c.Services = slices.DeleteFunc(slices.Clone(p.Services), func(s service) bool { return !keep(s) })
	c.ServiceList = maps.Clone(p.ServiceList)
	maps.DeleteFunc(c.ServiceList, func(_ string, s service) bool { return !keep(s) })
	return c
}

func (p *profile) hasServices() bool { return len(p.Services)+len(p.ServiceList) > 0 }

func validFQDN(name string) string {
	if len(name) > 253 || !fqdnPattern.MatchString(name) {
		return ""
	}
	return name
}

func isIPv6(a netip.Addr) bool { return a.Is6() && !a.Is4In6() && a.Zone() == "" }

// address is text in its canonical form, or "" if it is no address of the family.
func address(text string, family func(netip.Addr) bool) string {
	if a, err := netip.ParseAddr(text); err == nil && family(a) {
		return a.String()
	}
	return ""
}

func addresses(texts []string, family func(netip.Addr) bool) (valid []string) {
	for _, text := range texts {
		if a := address(text, family); a != "" {
			valid = append(valid, a)
		}
	}
	return valid
}
