package admin

import (
	"encoding/json"
	"net/http"

	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
)

type stepResult struct {
	Step       json.RawMessage `json:"step"`
	Status     runner.Status   `json:"status"`
	Message    string          `json:"message"`
	Seq        uint64          `json:"seq"`
	DurationMS float64         `json:"durationMs"`
}

func (a *api) steps(w http.ResponseWriter, r *http.Request) error {
	steps, err := decodeBody[[]scenarios.Step](r)
	if err != nil {
		return err
	}
	return writeResults(w, a.Mock.Run(r.Context(), steps))
}

func writeResults(w http.ResponseWriter, results []runner.Result) error {
	list := make([]stepResult, len(results))
	for i, result := range results {
		step, err := scenarios.Marshal(result.Step)
		if err != nil {
			return err
		}
		list[i] = stepResult{step, result.Status, result.Message, result.Seq, float64(result.Duration.Microseconds()) / 1000}
	}
	writeJSON(w, http.StatusOK, struct {
		Passed  bool         `json:"passed"`
		Results []stepResult `json:"results"`
	}{runner.Stopped(results) == nil, list})
	return nil
}
