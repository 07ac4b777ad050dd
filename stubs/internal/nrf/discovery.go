package nrf

import (
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/sbimock/sbimock/internal/sbi"
)

// validitySeconds is how long a consumer may keep the result of a discovery.
const validitySeconds = 3600

type searchResult struct {
	Validity  int       `json:"validityPeriod"`
	Instances []profile `json:"nfInstances"`
}

type uriList struct {
	Links struct {
		Self  link   `json:"self"`
		Items []link `json:"item,omitempty"`
	} `json:"_links"`
	Total int `json:"totalItemCount"`
}

type link struct {
	Href string `json:"href"`
}

// discover serves NFDiscover (TS 29.510 §5.3.2.2). Other criteria than these match every NF.
func (n *NRF) discover(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	q := query(r)
	nfType, id := q.Get("target-nf-type"), q.Get("target-nf-instance-id")
	names := strings.FieldsFunc(strings.Join(q["service-names"], ","), func(c rune) bool { return c == ',' })
	if nfType == "" && id == "" && len(names) == 0 {
		p := sbi.Missing("query target-nf-type", "is required")
		p.Cause = "MANDATORY_QUERY_PARAM_MISSING"
		return nil, p
	}
	return func() *sbi.Response {
		var found []profile
		for _, nf := range n.known() {
			if nf.Status != statusRegistered || nfType != "" && nf.Type != nfType || id != "" && !nf.is(id) {
				continue
			}
			if len(names) > 0 {
				if nf = nf.with(func(s service) bool { return slices.Contains(names, s.Name) }); !nf.hasServices() {
					continue
				}
			}
			nf.Heartbeat = 0 // it is between that NF and the NRF
			found = append(found, nf)
		}
		answer := sbi.JSON(http.StatusOK, searchResult{validitySeconds, first(found, positive(q, "limit"))})
		answer.Header.Set("Cache-Control", "max-age="+strconv.Itoa(validitySeconds))
		return answer
	}, nil
}

// retrieve serves NFProfileRetrieval (TS 29.510 §5.2.2.9).
func (n *NRF) retrieve(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	id := r.Params["nfInstanceID"]
	return func() *sbi.Response {
		for _, nf := range n.known() {
			if nf.is(id) {
				return sbi.JSON(http.StatusOK, nf)
			}
		}
		return notFound(anInstance, id)
	}, nil
}

// list serves NFListRetrieval (TS 29.510 §5.2.2.8).
func (n *NRF) list(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	q := query(r)
	return func() *sbi.Response {
		var items []link
		for _, nf := range n.known() {
			if nfType := q.Get("nf-type"); nfType == "" || nf.Type == nfType {
				items = append(items, link{n.instanceURI(nf.ID)})
			}
		}
		list := uriList{Total: len(items)}
		if size, page := positive(q, "page-size"), positive(q, "page-number"); size > 0 && page > 0 {
			skipped := min(page-1, len(items)) * min(size, len(items))
			items = first(items[min(skipped, len(items)):], size)
		}
		list.Links.Self, list.Links.Items = link{n.env.Root + instancesPath}, first(items, positive(q, "limit"))
		answer := sbi.Empty(http.StatusOK)
		answer.SetBody("application/3gppHal+json", list, sbi.Framing{})
		return answer
	}, nil
}

// positive is a count in the query, or 0 if it has none that makes sense.
func positive(q url.Values, name string) int {
	count, _ := strconv.Atoi(q.Get(name))
	return max(count, 0)
}

// first cuts a list to a limit, unless that is 0.
func first[T any](list []T, limit int) []T {
	if limit > 0 && limit < len(list) {
		return list[:limit]
	}
	return list
}
