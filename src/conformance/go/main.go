// Takes one step with Microsoft Graph's SDK, and prints its result or Graph's refusal as JSON.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/Azure/azure-sdk-for-go/sdk/azidentity"
	msgraph "github.com/microsoftgraph/msgraph-sdk-go"
	core "github.com/microsoftgraph/msgraph-sdk-go-core"
	"github.com/microsoftgraph/msgraph-sdk-go/models"
	"github.com/microsoftgraph/msgraph-sdk-go/models/odataerrors"
)

func main() {
	client, err := connect()
	if err != nil {
		log.Fatal(err)
	}
	result, err := step(context.Background(), client, os.Args[1], os.Args[2:])
	var refusal *odataerrors.ODataError
	if errors.As(err, &refusal) {
		result = map[string]any{"status": refusal.ResponseStatusCode, "code": refusal.GetErrorEscaped().GetCode()}
	} else if err != nil {
		log.Fatal(err)
	}
	if err := json.NewEncoder(os.Stdout).Encode(result); err != nil {
		log.Fatal(err)
	}
}

func connect() (*msgraph.GraphServiceClient, error) {
	options := &azidentity.EnvironmentCredentialOptions{DisableInstanceDiscovery: true}
	credential, err := azidentity.NewEnvironmentCredential(options)
	if err != nil {
		return nil, err
	}
	return msgraph.NewGraphServiceClientWithCredentials(credential, nil)
}

func step(ctx context.Context, client *msgraph.GraphServiceClient, name string, ids []string) (any, error) {
	switch name {
	case "activate":
		wanted := models.NewDirectoryRole()
		wanted.SetRoleTemplateId(&ids[0])
		role, err := client.DirectoryRoles().Post(ctx, wanted, nil)
		if err != nil {
			return nil, err
		}
		return role.GetId(), nil
	case "add":
		url := "https://graph.microsoft.com/v1.0/directoryObjects/" + ids[1]
		link := models.NewReferenceCreate()
		link.SetOdataId(&url)
		return nil, client.DirectoryRoles().ByDirectoryRoleId(ids[0]).Members().Ref().Post(ctx, link, nil)
	case "remove":
		return nil, client.DirectoryRoles().ByDirectoryRoleId(ids[0]).Members().ByDirectoryObjectId(ids[1]).Ref().Delete(ctx, nil)
	case "members":
		page, err := client.DirectoryRoles().ByDirectoryRoleId(ids[0]).Members().Get(ctx, nil)
		if err != nil {
			return nil, err
		}
		return allIds(ctx, client, page)
	case "users":
		page, err := client.Users().Get(ctx, nil)
		if err != nil {
			return nil, err
		}
		return allIds(ctx, client, page)
	case "batch":
		return statuses(ctx, client, ids)
	}
	return nil, fmt.Errorf("unknown step %q", name)
}

// allIds follows a first page to the end.
func allIds(ctx context.Context, client *msgraph.GraphServiceClient, page any) ([]string, error) {
	pages, err := core.NewPageIterator[models.DirectoryObjectable](page, client.GetAdapter(), models.CreateDirectoryObjectCollectionResponseFromDiscriminatorValue)
	if err != nil {
		return nil, err
	}
	var ids []string
	err = pages.Iterate(ctx, func(object models.DirectoryObjectable) bool {
		ids = append(ids, *object.GetId())
		return true
	})
	return ids, err
}

// statuses reads each user in one batch.
func statuses(ctx context.Context, client *msgraph.GraphServiceClient, users []string) ([]int32, error) {
	batch := core.NewBatchRequest(client.GetAdapter())
	var steps []core.BatchItem
	for _, id := range users {
		request, err := client.Users().ByUserId(id).ToGetRequestInformation(ctx, nil)
		if err != nil {
			return nil, err
		}
		item, err := batch.AddBatchRequestStep(*request)
		if err != nil {
			return nil, err
		}
		steps = append(steps, item)
	}
	response, err := batch.Send(ctx, client.GetAdapter())
	if err != nil {
		return nil, err
	}
	var found []int32
	for _, item := range steps {
		found = append(found, *response.GetResponseById(*item.GetId()).GetStatus())
	}
	return found, nil
}
