# yaml-language-server: $schema=../seed.schema.json
# A small company, with the 23 role templates of 2018.
version: 1
id: 6f1c0c0e-5f0b-4b0a-9d55-0d6a4a1f7b11
domain: fabrikam.onmicrosoft.com
displayName: Fabrikam

users:
  - { userPrincipalName: ada, displayName: Ada, password: s3cret-Ada, department: Support }
  - { userPrincipalName: people-ops, displayName: People operations, password: s3cret-Ops }
  - { userPrincipalName: auditor, displayName: External auditor, userType: Guest }
  - { userPrincipalName: leaver, displayName: Former employee, accountEnabled: false }

contacts:
  - { displayName: Supplier, mail: supplier@example.com }

groups:
  - { displayName: Interns, members: [ada, Supplier] }
  - { displayName: Staff, members: [Interns, people-ops], owners: [people-ops] }

applications:
  - displayName: sync-job
    appId: 0b6e2c3a-1d1e-4f55-8a57-3f1f5d0c9e01
    secret: s3cret-job
    permissions: [Directory.Read.All]

roles:
  Helpdesk Administrator: [ada, sync-job]
  User Account Administrator: [people-ops]
