package bench

import (
	"fmt"
	"html"
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/render/render/inline"
)

// wholeReports returns ten whole reports, each as a template and as plain fmt code. The engine was never tuned
// for them, so they show what a template of the reader's own may expect. Whoever tunes for one writes a new one.
func wholeReports() []workload {
	return []workload{
		wholeS01(), wholeS02(), wholeS03(), wholeS04(), wholeS05(),
		wholeS06(), wholeS07(), wholeS08(), wholeS09(), wholeS10(),
	}
}

var (
	wholeEpoch  = time.Date(2026, 5, 11, 8, 0, 0, 0, time.UTC)
	wholePeople = []string{"Amara Okafor", "Jonas Lindqvist", "Mei Tanaka", "Inés Romero", "Sean O'Brien", "Priya Nair", "Tom Baker"}
	wholeWords  = []string{"auth", "billing", "cache", "search", "gateway", "mailer", "scheduler", "storage", "ingest", "web"}
)

func wholeRand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 1)) }

func wholePick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

func wholePair(name, source string, data any, plain func(w io.Writer) error, opts ...inline.Option) workload {
	return report(name, ours(source, data, opts...), writing("fmt", plain))
}

func wholeS01() workload {
	d := struct {
		Snapshot, Host          string
		Started                 time.Time
		Took                    time.Duration
		New, Changed, Unchanged int
		AddedMiB                float64
		Paths, Warnings         []string
	}{"9f31c2ab", "db-02", wholeEpoch, 193 * time.Second, 214, 37, 48112, 812.437,
		[]string{"/etc", "/home", "/var/lib/app"}, []string{"/home/mei/.cache/lock: permission denied"}}
	return wholePair("whole-01", `
		Snapshot {snapshot} saved on {host}
		Started:  {started|date DateTime} (took {took})
		Paths:    {paths|join ", "}
		Files:    {new} new, {changed} changed, {unchanged} unmodified
		Added:    {added_mib|%.1f} MiB
		{#warnings}
		warning: {.}
		{/warnings}
	`, d, func(w io.Writer) error {
		_, _ = fmt.Fprintf(w, "Snapshot %s saved on %s\n", d.Snapshot, d.Host)
		_, _ = fmt.Fprintf(w, "Started:  %s (took %s)\n", d.Started.Format(time.DateTime), d.Took)
		_, _ = fmt.Fprintf(w, "Paths:    %s\n", strings.Join(d.Paths, ", "))
		_, _ = fmt.Fprintf(w, "Files:    %d new, %d changed, %d unmodified\n", d.New, d.Changed, d.Unchanged)
		_, _ = fmt.Fprintf(w, "Added:    %.1f MiB\n", d.AddedMiB)
		for _, s := range d.Warnings {
			_, _ = fmt.Fprintf(w, "warning: %s\n", s)
		}
		return nil
	})
}

func wholeS02() workload {
	type lease struct {
		Host, IP string
		VLAN     int
		Static   bool
		Expires  time.Time
	}
	r := wholeRand(2)
	var leases []lease
	for i := range 60 {
		l := lease{IP: fmt.Sprintf("192.0.2.%d", 10+i), VLAN: wholePick(r, 1, 20, 300), Static: r.IntN(5) == 0,
			Expires: wholeEpoch.Add(time.Duration(r.IntN(2880)) * time.Minute)}
		if r.IntN(6) > 0 {
			l.Host = fmt.Sprintf("%s-%d", wholePick(r, wholeWords...), i)
		}
		leases = append(leases, l)
	}
	return wholePair("whole-02", `
		{#@table}
		HOST | ADDRESS | VLAN | EXPIRES
		{#.}
		{host|default unknown} | {ip} | {vlan} | {#static}never{@else}{expires|date "Jan 02 15:04"}{/static}
		{/.}
		{/@table}

		{.|len} leases
	`, leases, func(w io.Writer) error {
		tw := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
		_, _ = fmt.Fprintln(tw, "HOST\tADDRESS\tVLAN\tEXPIRES")
		for _, l := range leases {
			host := l.Host
			if host == "" {
				host = "unknown"
			}
			expires := "never"
			if !l.Static {
				expires = l.Expires.Format("Jan 02 15:04")
			}
			_, _ = fmt.Fprintf(tw, "%s\t%s\t%d\t%s\n", host, l.IP, l.VLAN, expires)
		}
		if err := tw.Flush(); err != nil {
			return err
		}
		_, _ = fmt.Fprintf(w, "\n%d leases\n", len(leases))
		return nil
	})
}

func wholeS03() workload {
	type entry struct {
		Day     time.Time
		Project string
		Hours   float64
		Rate    float64
	}
	r := wholeRand(3)
	d := struct {
		Name    string
		Month   time.Time
		Entries []entry
	}{Name: wholePeople[3], Month: wholeEpoch}
	for i := range 18 {
		d.Entries = append(d.Entries, entry{wholeEpoch.AddDate(0, 0, i), wholePick(r, wholeWords...),
			float64(4+r.IntN(32)) / 4, wholePick(r, 85.0, 95, 120)})
	}
	return wholePair("whole-03", `
		Timesheet for {name}, {month|date "January 2006"}

		Day     Project       Hours    Rate     Amount
		{#entries}
		{day|date "Mon 02"}  {project|%-12s} {hours|%6.2f} {rate|%7.2f} {hours|mul {rate}|%10.2f}
		{/entries}
		----------------------------------------------
		Total                {entries|sum hours|%6.2f} {entries|sum {hours|mul {rate}}|%18.2f}
	`, d, func(w io.Writer) error {
		_, _ = fmt.Fprintf(w, "Timesheet for %s, %s\n\n", d.Name, d.Month.Format("January 2006"))
		_, _ = fmt.Fprintln(w, "Day     Project       Hours    Rate     Amount")
		var hours, total float64
		for _, e := range d.Entries {
			amount := e.Hours * e.Rate
			hours += e.Hours
			total += amount
			_, _ = fmt.Fprintf(w, "%s  %-12s %6.2f %7.2f %10.2f\n", e.Day.Format("Mon 02"), e.Project, e.Hours, e.Rate, amount)
		}
		_, _ = fmt.Fprintln(w, "----------------------------------------------")
		_, _ = fmt.Fprintf(w, "Total                %6.2f %18.2f\n", hours, total)
		return nil
	})
}

func wholeS04() workload {
	type user struct{ Name string }
	type ticket struct {
		ID            int
		Status, Title string
		Owner         *user
		Labels        []string
	}
	r := wholeRand(4)
	d := struct {
		Sprint  int
		Tickets []*ticket
	}{Sprint: 42}
	for i := range 35 {
		t := &ticket{ID: 1800 + 3*i, Status: wholePick(r, "To do", "In progress", "In review", "Done"),
			Title:  wholePick(r, "Fix timeouts in ", "Add metrics to ", "Document ", "Upgrade ") + wholePick(r, wholeWords...),
			Labels: []string{"backend", "bug", "customer"}[:r.IntN(4)]}
		if r.IntN(4) > 0 {
			t.Owner = &user{wholePick(r, wholePeople...)}
		}
		d.Tickets = append(d.Tickets, t)
	}
	return wholePair("whole-04", `
		# Sprint {sprint}
		{#tickets|group status}

		## {key} ({value|len})

		{#value}
		- #{id} {title} ({owner.name|default unassigned}){#labels|present} [{labels|join ", "}]{/labels}
		{/value}
		{/tickets}
	`, d, func(w io.Writer) error {
		var order []string
		groups := map[string][]*ticket{}
		for _, t := range d.Tickets {
			if _, ok := groups[t.Status]; !ok {
				order = append(order, t.Status)
			}
			groups[t.Status] = append(groups[t.Status], t)
		}
		_, _ = fmt.Fprintf(w, "# Sprint %d\n", d.Sprint)
		for _, status := range order {
			_, _ = fmt.Fprintf(w, "\n## %s (%d)\n\n", status, len(groups[status]))
			for _, t := range groups[status] {
				owner := "unassigned"
				if t.Owner != nil {
					owner = t.Owner.Name
				}
				_, _ = fmt.Fprintf(w, "- #%d %s (%s)", t.ID, t.Title, owner)
				if len(t.Labels) > 0 {
					_, _ = fmt.Fprintf(w, " [%s]", strings.Join(t.Labels, ", "))
				}
				_, _ = fmt.Fprintln(w)
			}
		}
		return nil
	})
}

func wholeS05() workload {
	type event struct {
		At                    time.Time
		Actor, Action, Object string
		Request               uint32
		Err                   error
	}
	r := wholeRand(5)
	events := make([]event, 2000)
	for i := range events {
		events[i] = event{At: wholeEpoch.Add(time.Duration(i*17) * time.Second), Actor: wholePick(r, wholePeople...),
			Action: wholePick(r, "create", "read", "update", "delete"), Request: r.Uint32(),
			Object: fmt.Sprintf("%s/%d", wholePick(r, wholeWords...), r.IntN(9000))}
		if r.IntN(15) == 0 {
			events[i].Err = io.ErrUnexpectedEOF
		}
	}
	return wholePair("whole-05", `
		Audit trail: {.|len} events
		{#.}
		{at|date RFC3339} {request|%08x} {action|upper|%-6s} {object} by {actor|%q}{#err} FAILED: {.}{/err}
		{/.}
	`, events, func(w io.Writer) error {
		_, _ = fmt.Fprintf(w, "Audit trail: %d events\n", len(events))
		for _, e := range events {
			_, _ = fmt.Fprintf(w, "%s %08x %-6s %s by %q", e.At.Format(time.RFC3339), e.Request, strings.ToUpper(e.Action), e.Object, e.Actor)
			if e.Err != nil {
				_, _ = fmt.Fprintf(w, " FAILED: %v", e.Err)
			}
			_, _ = fmt.Fprintln(w)
		}
		return nil
	})
}

func wholeS06() workload {
	type usage struct {
		Name         string
		Files        int
		Used, Quota  int64
		PaidUpToDate bool
	}
	r := wholeRand(6)
	var tenants []usage
	for i := range 250 {
		quota := wholePick[int64](r, 5000, 20000, 100000)
		tenants = append(tenants, usage{fmt.Sprintf("%s-%03d", wholePick(r, wholeWords...), i), r.IntN(90000),
			r.Int64N(quota * 11 / 10), quota, r.IntN(10) > 0})
	}
	return wholePair("whole-06", `
		Largest 15 of {.|len} tenants
		{#.|sort used desc|take 15}
		{@number|%2d}. {name|%-14s} {files|%6d} files {used|%7d} MB {used|mul 100|div {quota}|%4.0f}%{#used|gt {quota}}  over quota{/used}
		{/.}

		Stored in all: {.|sum used} MB
		Overdue accounts: {.|where paid_up_to_date not|len}
	`, tenants, func(w io.Writer) error {
		sorted := slices.Clone(tenants)
		slices.SortStableFunc(sorted, func(a, b usage) int { return int(b.Used - a.Used) })
		_, _ = fmt.Fprintf(w, "Largest 15 of %d tenants\n", len(tenants))
		for i, t := range sorted[:min(15, len(sorted))] {
			_, _ = fmt.Fprintf(w, "%2d. %-14s %6d files %7d MB %4.0f%%", i+1, t.Name, t.Files, t.Used, float64(t.Used)*100/float64(t.Quota))
			if t.Used > t.Quota {
				_, _ = fmt.Fprint(w, "  over quota")
			}
			_, _ = fmt.Fprintln(w)
		}
		var total int64
		overdue := 0
		for _, t := range tenants {
			total += t.Used
			if !t.PaidUpToDate {
				overdue++
			}
		}
		_, _ = fmt.Fprintf(w, "\nStored in all: %d MB\nOverdue accounts: %d\n", total, overdue)
		return nil
	})
}

func wholeS07() workload {
	d := struct {
		Profile  string
		Sections map[string]map[string]any
	}{"staging", map[string]map[string]any{
		"server":   {"port": 8443, "tls": true, "read_timeout": 15 * time.Second, "name": "api.example.com", "max_body": 1048576},
		"database": {"driver": "postgres", "pool": 25, "idle": 5, "lifetime": 30 * time.Minute, "migrate": false},
		"log":      {"level": "info", "format": "json", "sample": 0.25},
		"queue":    {"workers": 8, "retries": 3, "backoff": 1.5, "dead_letters": "failed-jobs"},
		"features": {"new_checkout": true, "dark_mode": false, "exports": true},
	}}
	return wholePair("whole-07", `
		; effective configuration, profile {profile|%q}
		{#sections|entries}

		[{key}]
		{#value|entries}
		{key|%-14s} = {value}
		{/value}
		{/sections}
	`, d, func(w io.Writer) error {
		_, _ = fmt.Fprintf(w, "; effective configuration, profile %q\n", d.Profile)
		for _, name := range slices.Sorted(maps.Keys(d.Sections)) {
			_, _ = fmt.Fprintf(w, "\n[%s]\n", name)
			section := d.Sections[name]
			for _, key := range slices.Sorted(maps.Keys(section)) {
				_, _ = fmt.Fprintf(w, "%-14s = %v\n", key, section[key])
			}
		}
		return nil
	})
}

func wholeS08() workload {
	type loan struct {
		Title, Author string
		Due           time.Time
		Renewals      int
		Fine          float64
	}
	d := struct {
		Reader, Branch string
		Loans          []loan
	}{wholePeople[4], "King's Road", []loan{
		{"Pride & Prejudice", "Jane Austen", wholeEpoch.AddDate(0, 0, -9), 2, 1.8},
		{"The Left Hand of Darkness", "Ursula K. Le Guin", wholeEpoch.AddDate(0, 0, -2), 1, 0.4},
		{"Cien años de soledad", "Gabriel García Márquez", wholeEpoch.AddDate(0, 0, 3), 0, 0},
		{"Midnight's Children", "Salman Rushdie", wholeEpoch.AddDate(0, 0, 5), 0, 0},
		{"Things Fall Apart", "Chinua Achebe", wholeEpoch.AddDate(0, 0, 12), 1, 0},
	}}
	return wholePair("whole-08", `
		<html><body>
		<p>Dear {reader},</p>
		<p>You have {loans|len} {loans|plural book books} on loan from our {branch} branch.</p>
		<table>
		{#loans}
		<tr><td>{title}</td><td>{author}</td><td>{due|date "2 Jan 2006"}</td><td>{#fine|gt 0}<b>£{fine|%.2f} to pay</b>{@else renewals|lt 2}renewable{@else}please return{/fine}</td></tr>
		{/loans}
		</table>
		<p>You can renew online, or at any desk during opening hours.</p>
		</body></html>
	`, d, func(w io.Writer) error {
		noun := "books"
		if len(d.Loans) == 1 {
			noun = "book"
		}
		_, _ = fmt.Fprintf(w, "<html><body>\n<p>Dear %s,</p>\n", html.EscapeString(d.Reader))
		_, _ = fmt.Fprintf(w, "<p>You have %d %s on loan from our %s branch.</p>\n<table>\n", len(d.Loans), noun, html.EscapeString(d.Branch))
		for _, l := range d.Loans {
			note := "please return"
			switch {
			case l.Fine > 0:
				note = fmt.Sprintf("<b>£%.2f to pay</b>", l.Fine)
			case l.Renewals < 2:
				note = "renewable"
			}
			_, _ = fmt.Fprintf(w, "<tr><td>%s</td><td>%s</td><td>%s</td><td>%s</td></tr>\n",
				html.EscapeString(l.Title), html.EscapeString(l.Author), l.Due.Format("2 Jan 2006"), note)
		}
		_, _ = fmt.Fprint(w, "</table>\n<p>You can renew online, or at any desk during opening hours.</p>\n</body></html>\n")
		return nil
	}, inline.WithEscape(inline.EscapeHTML))
}

type wholeSeverity int

func (s wholeSeverity) String() string { return [...]string{"note", "warning", "error"}[s] }

func wholeS09() workload {
	type finding struct {
		Line, Column        int
		Severity            wholeSeverity
		Rule, Message, Hint string
	}
	type file struct {
		Path     string
		Findings []finding
	}
	r := wholeRand(9)
	var files []file
	for i := range 120 {
		f := file{Path: fmt.Sprintf("internal/%s/%s%d.go", wholePick(r, wholeWords...), wholePick(r, wholeWords...), i)}
		line := 0
		for range r.IntN(6) {
			line += 1 + r.IntN(80)
			x := wholePick(r,
				finding{Severity: 2, Rule: "errcheck", Message: "the error of Close is not checked"},
				finding{Severity: 1, Rule: "unused", Message: "parameter ctx is never used", Hint: "rename it to _"},
				finding{Severity: 0, Rule: "godot", Message: "a comment should end in a period"})
			x.Line, x.Column = line, 1+r.IntN(40)
			f.Findings = append(f.Findings, x)
		}
		files = append(files, f)
	}
	return wholePair("whole-09", `
		{#.|where findings}
		{path}
		{#findings}
		  {line|%4d}:{column|%-3d} {severity|%-8s} {message} ({rule})
		{#hint}
		           hint: {.}
		{/hint}
		{/findings}

		{/.}
		{.|sum {findings|len}} problems in {.|len} files checked
	`, files, func(w io.Writer) error {
		problems := 0
		for _, f := range files {
			if len(f.Findings) == 0 {
				continue
			}
			problems += len(f.Findings)
			_, _ = fmt.Fprintln(w, f.Path)
			for _, x := range f.Findings {
				_, _ = fmt.Fprintf(w, "  %4d:%-3d %-8s %s (%s)\n", x.Line, x.Column, x.Severity, x.Message, x.Rule)
				if x.Hint != "" {
					_, _ = fmt.Fprintf(w, "           hint: %s\n", x.Hint)
				}
			}
			_, _ = fmt.Fprintln(w)
		}
		_, _ = fmt.Fprintf(w, "%d problems in %d files checked\n", problems, len(files))
		return nil
	})
}

type wholeDay struct {
	Date            time.Time
	Low, High, Rain float64
	Wind            int
}

func (d wholeDay) Mean() float64 { return (d.Low + d.High) / 2 }

func wholeS10() workload {
	r := wholeRand(10)
	var d struct {
		Station struct {
			Name     string
			Lat, Lon float64
		}
		Days []wholeDay
	}
	d.Station.Name, d.Station.Lat, d.Station.Lon = "Tromsø", 69.6537, 18.9368
	for i := range 30 {
		low := r.Float64()*10 - 4
		d.Days = append(d.Days, wholeDay{wholeEpoch.AddDate(0, 0, i), low, low + 2 + r.Float64()*8, max(0, r.Float64()*20-9), r.IntN(60)})
	}
	return wholePair("whole-10", `
		Station {station.name} ({station.lat|%.3f}, {station.lon|%.3f})

		Date          Low   High   Mean   Rain  Wind
		{#days}
		{date|date DateOnly} {low|%+6.1f} {high|%+6.1f} {mean|%+6.1f} {rain|%6.1f} {wind|%5d}{#low|lt 0}  frost{/low}
		{/days}

		Coldest {days|min low|%.1f} °C, warmest {days|max high|%.1f} °C
		Rain: {days|sum rain|%.1f} mm on {days|where rain gt 0|len} days
	`, d, func(w io.Writer) error {
		_, _ = fmt.Fprintf(w, "Station %s (%.3f, %.3f)\n\n", d.Station.Name, d.Station.Lat, d.Station.Lon)
		_, _ = fmt.Fprintln(w, "Date          Low   High   Mean   Rain  Wind")
		coldest, warmest := d.Days[0].Low, d.Days[0].High
		rain, wet := 0.0, 0
		for _, day := range d.Days {
			_, _ = fmt.Fprintf(w, "%s %+6.1f %+6.1f %+6.1f %6.1f %5d", day.Date.Format(time.DateOnly), day.Low, day.High, day.Mean(), day.Rain, day.Wind)
			if day.Low < 0 {
				_, _ = fmt.Fprint(w, "  frost")
			}
			_, _ = fmt.Fprintln(w)
			coldest, warmest = min(coldest, day.Low), max(warmest, day.High)
			rain += day.Rain
			if day.Rain > 0 {
				wet++
			}
		}
		_, _ = fmt.Fprintf(w, "\nColdest %.1f °C, warmest %.1f °C\n", coldest, warmest)
		_, _ = fmt.Fprintf(w, "Rain: %.1f mm on %d days\n", rain, wet)
		return nil
	})
}
