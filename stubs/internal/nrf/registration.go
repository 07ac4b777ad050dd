package nrf

import (
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

const (
	maxRegistrations = 1024
	anInstance       = "NF instance"
	aProfile         = "an NF profile"
)

// register serves NFRegister, and NFUpdate by replacement (TS 29.510 §5.2.2.2, §5.2.2.3.1).
func (n *NRF) register(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	id := r.Params["nfInstanceID"]
	if !uuidPattern.MatchString(id) {
		return nil, sbi.Incorrect("{nfInstanceID}", "must be a UUID")
	}
	nf, p := decode[profile](content(r), aProfile)
	if p != nil {
		return nil, p
	}
	if nf.Type == "" {
		return nil, sbi.Missing("/nfType", "is required")
	}
	if nf.ID != "" && !nf.is(id) {
		r.Note(journal.Finding{
			ID: "nf-instance-id-mismatch", Severity: journal.Warning, Clause: "TS 29.510 §5.2.2.2.2",
			Message: "the profile's nfInstanceId " + sbi.Quote(nf.ID) + " is not the one in the URI, which counts",
		})
	}
	nf.ID = id
	nf.repair()
	// SD-Core registers nsmf-oam, which 3GPP does not define, and cannot read it back.
	echo := nf.with(func(s service) bool { return !strings.HasSuffix(s.Name, "-oam") })
	return func() *sbi.Response {
		n.mu.Lock()
		defer n.mu.Unlock()
		if i := n.index(id); i >= 0 {
			n.registered[i] = nf
			return sbi.JSON(http.StatusOK, echo)
		}
		if len(n.registered) == maxRegistrations {
			return sbi.Refuse(sbi.Congested(fmt.Sprintf("the NRF holds %d registrations, which is its limit; deregister one", maxRegistrations)))
		}
		n.registered = slices.Insert(n.registered, 0, nf)
		return sbi.JSON(http.StatusCreated, echo).At(n.instanceURI(id))
	}, nil
}

// update serves NFUpdate, of which the heartbeat is a case (TS 29.510 §5.2.2.3).
func (n *NRF) update(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	patch, p := readPatch(r, keptAttributes()...)
	if p != nil {
		return nil, p
	}
	return n.change(r, func(i int) *sbi.Response {
		old := n.registered[i]
		nf, p := patched(old, patch, aProfile)
		if p != nil {
			return sbi.Refuse(p)
		}
		nf.ID, nf.Type = old.ID, old.Type
		nf.repair()
		n.registered[i] = nf
		return sbi.Empty(http.StatusNoContent)
	}), nil
}

// deregister serves NFDeregister (TS 29.510 §5.2.2.4).
func (n *NRF) deregister(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	return n.change(r, func(i int) *sbi.Response {
		n.registered = slices.Delete(n.registered, i, i+1)
		return sbi.Empty(http.StatusNoContent)
	}), nil
}

// change runs do under the lock, on the registration that the request names.
func (n *NRF) change(r *sbi.Request, do func(index int) *sbi.Response) sbi.Serve {
	id := r.Params["nfInstanceID"]
	return func() *sbi.Response {
		n.mu.Lock()
		defer n.mu.Unlock()
		if i := n.index(id); i >= 0 {
			return do(i)
		}
		return notFound("registration of the "+anInstance, id)
	}
}

func (n *NRF) index(id string) int {
	return slices.IndexFunc(n.registered, func(p profile) bool { return p.is(id) })
}

func (n *NRF) instanceURI(id string) string { return n.env.Root + instancesPath + "/" + id }
