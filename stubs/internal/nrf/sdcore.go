package nrf

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"strings"

	"github.com/sbimock/sbimock/internal/sbi"
)

const (
	localhost, loopback = "localhost", "127.0.0.1"
	// fallbackName is for the user to map to the UPF's address, where the SMF runs.
	fallbackName = "upf"
	// SD-Core resolves a gNB's name but sends it nothing, and here a literal does work.
	gnbName = "127.0.0.9"
)

// sliceConfig is one item of the configuration that SD-Core's SMF polls for. It is no 3GPP type.
type sliceConfig struct {
	Name    string     `json:"sliceName"`
	PLMN    sbi.PLMN   `json:"plmnId"`
	SNSSAI  sbi.SNSSAI `json:"snssai"`
	Domains []ipDomain `json:"ipDomain"`
	UPF     *upfConfig `json:"upf,omitzero"`
	GNBs    []string   `json:"gnbNames"`
}

type ipDomain struct {
	DNN    string `json:"dnnName"`
	DNS    string `json:"dnsIpv4"`
	Subnet string `json:"ueSubnet"`
	MTU    int    `json:"mtu"`
}

type upfConfig struct {
	Hostname string `json:"hostname"`
	Port     uint16 `json:"port"`
}

func (n *NRF) sessionManagement(*sbi.Request) (sbi.Serve, *sbi.Problem) {
	return func() *sbi.Response {
		var upf *upfConfig
		if n.env.Peers.UPF.IsValid() {
			upf = &upfConfig{n.upfName(), n.env.Peers.UPF.Port()}
		}
		var configs []sliceConfig
		settings, pool := n.settings(), byte(60)
		for i, slice := range settings.Slices {
			c := sliceConfig{
				Name: fmt.Sprint("slice", i+1), PLMN: sbi.PLMN(settings.PLMN), SNSSAI: sbi.SNSSAI(slice.SNSSAI),
				UPF: upf, GNBs: []string{gnbName},
			}
			for _, dnn := range slice.DNNs {
				c.Domains = append(c.Domains, ipDomain{DNN: dnn, DNS: "192.0.2.53", Subnet: fmt.Sprintf("10.%d.0.0/16", pool), MTU: 1400})
				pool++
			}
			configs = append(configs, c)
		}
		return sbi.JSON(http.StatusOK, configs)
	}, nil
}

// hostName finds a name for the UPF, since SD-Core garbles an address in its place.
func hostName(addr netip.Addr) string {
	ip := addr.Unmap().String()
	if ip == loopback {
		return localhost
	}
	hostsFile := net.Resolver{PreferGo: true, Dial: func(context.Context, string, string) (net.Conn, error) {
		return nil, errors.ErrUnsupported // no name server is asked
	}}
	if names, _ := hostsFile.LookupAddr(context.Background(), ip); len(names) > 0 {
		return strings.TrimSuffix(names[0], ".")
	}
	return fallbackName
}
