package page_test

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// patience only ends a test that would otherwise hang.
const patience = time.Minute

// tab is a page in a headless Chromium of its own.
type tab struct {
	t   *testing.T
	ctx context.Context
}

func chromium(t *testing.T) string {
	t.Helper()
	named := os.Getenv("SBIMOCK_TEST_CHROMIUM")
	path, err := exec.LookPath(cmp.Or(named, "chromium"))
	if err != nil && named != "" {
		t.Fatalf("SBIMOCK_TEST_CHROMIUM: %v", err)
	}
	if err != nil {
		t.Skip("no chromium on PATH; install it, or name a browser in SBIMOCK_TEST_CHROMIUM")
	}
	return path
}

// open fails the test on an uncaught exception or a breach of the page's policy.
func open(t *testing.T, url string) *tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(chromium(t)), chromedp.WindowSize(1440, 900),
		chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, stopBrowser := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stopBrowser)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	messages, done := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(done)
		for m, err := range messages {
			if err == nil && (m.IsException() || m.Source == "security") {
				t.Errorf("the console: %v", m)
			}
		}
	}()
	t.Cleanup(func() {
		closeTab()
		<-done
	})
	b := &tab{t, ctx}
	b.do("open "+url, chromedp.Navigate(url))
	return b
}

func (b *tab) do(what string, actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	if err := chromedp.Do(ctx, actions...); err != nil {
		text, _ := chromedp.Run(b.ctx, chromedp.Evaluate[string]("document.body.innerText"))
		b.t.Fatalf("%s: %v\nthe page says:\n%s", what, err, text)
	}
}

// until waits for a JavaScript expression, which may await, to be true.
func (b *tab) until(format string, args ...any) {
	b.t.Helper()
	condition := fmt.Sprintf(format, args...)
	b.do("wait for "+condition, chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.Run(ctx, chromedp.Evaluate[bool](`new Promise(resolve => {
			const check = async () => (`+condition+`) ? resolve(true) : requestAnimationFrame(check);
			check();
		})`, chromedp.EvalAwaitPromise))
		return err
	}))
}

// reads waits until a visible element shows each text.
func (b *tab) reads(selector string, texts ...string) {
	b.t.Helper()
	for _, text := range texts {
		b.until(`[...document.querySelectorAll(%q)].some(e => e.checkVisibility() && e.innerText.includes(%q))`, selector, text)
	}
}

func (b *tab) click(selector string) {
	b.t.Helper()
	b.do("click "+selector, chromedp.Click(chromedp.CSS(selector)))
}

func (b *tab) press(selector, keys string) {
	b.t.Helper()
	b.do("type in "+selector, chromedp.WaitVisible(chromedp.CSS(selector)), chromedp.Focus(chromedp.CSS(selector)), chromedp.KeyEvent(keys))
}

// arrow selects the diagram's rows that say all of these words.
func arrow(words ...string) string {
	return `.sd-entry[aria-label*="` + strings.Join(words, `"][aria-label*="`) + `"]`
}
