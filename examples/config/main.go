// Config writes an nginx configuration from structs. Its own braces and $variables pass through.
package main

import (
	"log"
	"os"
	"time"

	"github.com/render/render/inline"
)

type site struct {
	Name     string
	Hosts    []string
	Timeout  time.Duration
	Backends []backend
}

type backend struct {
	Address string
	Backup  bool
}

var config = inline.MustCompileFor[site](`
	upstream {name} {
	    {#backends}
	    server {address}{#backup} backup{/backup};
	    {/backends}
	}
	server {
	    server_name {hosts|join " "};
	    location / {
	        proxy_pass http://{name};
	        proxy_set_header Host $host;
	        proxy_read_timeout {timeout.seconds}s;
	    }
	}
`)

func main() {
	shop := site{
		Name:     "shop",
		Hosts:    []string{"example.com", "www.example.com"},
		Timeout:  90 * time.Second,
		Backends: []backend{{"app1:8080", false}, {"app2:8080", true}},
	}
	if err := config.Execute(os.Stdout, shop); err != nil {
		log.Fatal(err)
	}
}
