users:
  - userPrincipalName: from-file
