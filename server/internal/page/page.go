// Package page is the live page on the admin port.
package page

import (
	"embed"
	"net/http"
	"path"

	"github.com/sbimock/sbimock/internal/report/web"
)

//go:embed index.html assets
var files embed.FS

// policy lets the page reach nothing but its own origin, and turn no string into markup.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"

// Handler serves the page at / and its files under /assets/.
func Handler() http.Handler {
	// Not package mime, whose answers depend on the system's tables.
	types := map[string]string{".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name := r.URL.Path
		if name == "/" {
			name = "/index.html"
		}
		content, err := read(name)
		if err != nil {
			http.NotFound(w, r)
			return
		}
		header := w.Header()
		header.Set("Content-Type", types[path.Ext(name)]+"; charset=utf-8")
		header.Set("Content-Security-Policy", policy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cache-Control", "no-cache")
		_, _ = w.Write(content) // it fails only when the client has gone
	})
}

func read(name string) ([]byte, error) {
	switch name {
	case "/assets/diagram.js":
		return []byte(web.Script()), nil
	case "/assets/diagram.css":
		return []byte(web.Style()), nil
	}
	return files.ReadFile(path.Join(".", name))
}
