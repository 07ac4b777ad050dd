package admin

import (
	"net/http"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/sbi"
)

func (a *api) clockKind() string {
	if _, manual := a.Clock.(*clock.Manual); manual {
		return "manual"
	}
	return "real"
}

func (a *api) advance(w http.ResponseWriter, r *http.Request) error {
	data, err := readBody(r)
	if err != nil {
		return err
	}
	d, err := readAdvance(data)
	if err != nil {
		return err
	}
	if a.clockKind() != "manual" {
		return refusal(http.StatusConflict, "advance", "the clock is real; start the mock with --clock manual")
	}
	if err := a.Mock.Advance(r.Context(), d); err != nil {
		return sbi.NewProblem(http.StatusServiceUnavailable, "", "the clock stopped short: "+err.Error())
	}
	writeJSON(w, http.StatusOK, map[string]time.Time{"now": a.Clock.Now().UTC()})
	return nil
}

func readAdvance(data []byte) (time.Duration, error) {
	root := rootNode(data)
	if root.Kind != yaml.MappingNode || len(root.Content) == 0 {
		return 0, invalid("advance", `missing; send a body such as {"advance": "5s"}`)
	}
	for i := 0; i < len(root.Content); i += 2 {
		if key := root.Content[i].Value; key != "advance" || i > 0 {
			return 0, invalid("body", "unexpected key "+sbi.Quote(key)+"; give advance, once")
		}
	}
	text := root.Content[1].Value
	d, ok := duration(text)
	if !ok {
		return 0, invalid("advance", sbi.Quote(text)+" is not a duration of zero or more, such as 5s")
	}
	return d, nil
}

// rootNode is the top of a YAML document. What is no YAML gives a node of no kind.
func rootNode(data []byte) *yaml.Node {
	var doc yaml.Node
	if yaml.Unmarshal(data, &doc) != nil || len(doc.Content) == 0 {
		return &yaml.Node{}
	}
	return doc.Content[0]
}
