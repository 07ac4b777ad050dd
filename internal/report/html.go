package report

import (
	"bytes"
	_ "embed" // for the page
	"fmt"
	"html/template"
	"io"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/report/web"
	"github.com/sbimock/sbimock/internal/runner"
)

var (
	//go:embed web/page/report.html
	pageHTML string
	//go:embed web/page/report.css
	pageCSS string
	//go:embed web/page/report.js
	pageJS string
)

// Run is one run of a suite against an SMF.
type Run struct {
	SMF, Version string
	Started      time.Time
	Outcomes     []runner.Outcome
}

// HTML writes the run as one page that fetches nothing.
func HTML(w io.Writer, r Run) error {
	t, err := template.New("report").Funcs(template.FuncMap{"status": statusMark, "severity": severityMark, "took": took}).Parse(pageHTML)
	if err != nil {
		return err
	}
	p, err := newPage(r)
	if err != nil {
		return err
	}
	style, script := web.Style()+pageCSS, web.Script()+pageJS
	p.Style, p.Script = template.CSS(style), template.JS(script)
	p.Policy = fmt.Sprintf("default-src 'none'; script-src %s; style-src %s; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'",
		web.Hash(script), web.Hash(style))
	var text bytes.Buffer
	if err := t.Execute(&text, p); err != nil {
		return err
	}
	_, err = w.Write(journal.EscapeControls(text.Bytes()))
	return err
}

func took(d time.Duration) string {
	if d < time.Second {
		return fmt.Sprintf("%d ms", d.Round(time.Millisecond).Milliseconds())
	}
	return fmt.Sprintf("%.1f s", d.Seconds())
}
