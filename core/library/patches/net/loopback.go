package net

import "context"

// Go finds these out on first use, which would make every later connection depend on the first.

func supportsIPv4() bool         { return true }
func supportsIPv6() bool         { return true }
func supportsIPv4map() bool      { return true }
func supportsMultipathTCP() bool { return false }
func listenerBacklog() int       { return 4096 }

func interfaceTable(index int) ([]Interface, error) {
	if index > 1 {
		return nil, nil
	}
	return []Interface{{Index: 1, MTU: 65536, Name: "lo", Flags: FlagUp | FlagLoopback | FlagRunning}}, nil
}

func interfaceAddrTable(*Interface) ([]Addr, error) {
	return []Addr{&IPNet{IPv4(127, 0, 0, 1), CIDRMask(8, 32)}, &IPNet{ParseIP("::1"), CIDRMask(128, 128)}}, nil
}

func interfaceMulticastAddrTable(*Interface) ([]Addr, error) { return nil, nil }

// There is no name server, unless the program runs one and gives a Resolver the way to it.
func (r *Resolver) hasServer() bool { return r != nil && r.Dial != nil }

func (r *Resolver) lookupIPAddr(ctx context.Context, network, host string) ([]IPAddr, error) {
	address, zone := splitHostZone(host)
	if ip := ParseIP(address); ip != nil {
		return []IPAddr{{ip, zone}}, nil
	}
	switch {
	case r.hasServer():
		return r.replaced_lookupIPAddr(ctx, network, host)
	case !stringsEqualFold(host, "localhost") && !stringsEqualFold(host, "localhost."):
		return nil, &DNSError{Err: errNoSuchHost.Error(), Name: host, IsNotFound: true}
	case ipVersion(network) == '6':
		return []IPAddr{{IP: ParseIP("::1")}}, nil
	}
	return []IPAddr{{IP: IPv4(127, 0, 0, 1)}}, nil
}

func (r *Resolver) lookupHost(ctx context.Context, host string) ([]string, error) {
	found, err := r.lookupIPAddr(ctx, "ip", host)
	var addresses []string
	for _, each := range found {
		addresses = append(addresses, each.String())
	}
	return addresses, err
}
